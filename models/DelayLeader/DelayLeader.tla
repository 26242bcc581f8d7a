---------------------------- MODULE DelayLeader ----------------------------
(* DelayQueue: one consumer, the leader, sleeps until the first element is *)
(* due. The rest sleep until signalled. A step is one hold of the lock.    *)
EXTENDS Naturals, Sequences

CONSTANTS Consumers, Nobody, LastTick, Calls, Fault

VARIABLES
  now,
  heap,      \* the queued elements; an element is the time at which it is due
  unoffered, \* the elements not yet offered
  leader,
  waiting,   \* the sleepers on the condition, in order of arrival
  pc, calls,
  deadline,  \* for each consumer, when its call times out
  alarm,     \* for each sleeper, when it wakes without a signal
  taken      \* history: the elements that consumers have received

vars == <<now, heap, unoffered, leader, waiting, pc, calls, deadline, alarm, taken>>

Never == LastTick + 1
Min(set) == CHOOSE x \in set : \A y \in set : x <= y
FirstIsDue == heap # {} /\ Min(heap) <= now
Without(s, x) == SelectSeq(s, LAMBDA y : y # x)

(* Signals the longest sleeper if `needed`; `steps` is pc before that.     *)
SignalIf(needed, steps) ==
  IF needed /\ waiting # <<>>
  THEN /\ pc' = [steps EXCEPT ![Head(waiting)] = "awake"]
       /\ alarm' = [alarm EXCEPT ![Head(waiting)] = Never]
       /\ waiting' = Tail(waiting)
  ELSE pc' = steps /\ UNCHANGED <<waiting, alarm>>

(* The leader as c sees it once it holds the lock again and has resigned.  *)
OtherLeader(c) == IF leader = c THEN Nobody ELSE leader

Leave(c) ==
  /\ leader' = OtherLeader(c)
  /\ deadline' = [deadline EXCEPT ![c] = Never]
  /\ SignalIf(leader' = Nobody /\ heap' # {} /\ Fault # "no-successor", [pc EXCEPT ![c] = "idle"])

Init ==
  /\ now = 0 /\ heap = {} /\ unoffered = 1..LastTick /\ taken = {}
  /\ leader = Nobody /\ waiting = <<>>
  /\ pc = [c \in Consumers |-> "idle"] /\ calls = [c \in Consumers |-> 0]
  /\ deadline = [c \in Consumers |-> Never] /\ alarm = [c \in Consumers |-> Never]

Tick ==
  /\ now < LastTick /\ now' = now + 1
  /\ UNCHANGED <<heap, unoffered, leader, waiting, pc, calls, deadline, alarm, taken>>

Offer ==
  \E e \in unoffered :
    LET deposes == e = Min(heap \cup {e}) /\ (Fault = "leader-stays" => heap = {}) IN
    /\ heap' = heap \cup {e} /\ unoffered' = unoffered \ {e}
    /\ leader' = IF deposes THEN Nobody ELSE leader
    /\ SignalIf(deposes, pc)
    /\ UNCHANGED <<now, calls, deadline, taken>>

Remove ==
  /\ \E e \in heap : heap' = heap \ {e}
  /\ UNCHANGED <<now, unoffered, leader, waiting, pc, calls, deadline, alarm, taken>>

Call(c) ==
  /\ pc[c] = "idle" /\ calls[c] < Calls
  /\ pc' = [pc EXCEPT ![c] = "awake"] /\ calls' = [calls EXCEPT ![c] = @ + 1]
  /\ \E d \in now..Never : deadline' = [deadline EXCEPT ![c] = d]
  /\ UNCHANGED <<now, heap, unoffered, leader, waiting, alarm, taken>>

TakeFirst(c) ==
  /\ pc[c] = "awake"
  /\ FirstIsDue \/ (Fault = "trusts-wake-up" /\ leader = c /\ heap # {})
  /\ heap' = heap \ {Min(heap)} /\ taken' = taken \cup {Min(heap)}
  /\ Leave(c)
  /\ UNCHANGED <<now, unoffered, calls>>

GiveUp(c) ==
  /\ pc[c] = "interrupted" \/ (pc[c] = "awake" /\ ~FirstIsDue /\ deadline[c] <= now)
  /\ UNCHANGED <<now, heap, unoffered, calls, taken>>
  /\ Leave(c)

MustSleep(c) == pc[c] = "awake" /\ ~FirstIsDue /\ deadline[c] > now
SleepUntil(c, time) ==
  /\ alarm' = [alarm EXCEPT ![c] = time]
  /\ waiting' = Append(waiting, c) /\ pc' = [pc EXCEPT ![c] = "asleep"]
  /\ UNCHANGED <<now, heap, unoffered, calls, deadline, taken>>

Lead(c) ==
  /\ MustSleep(c) /\ heap # {} /\ OtherLeader(c) = Nobody
  /\ leader' = c /\ SleepUntil(c, Min({Min(heap), deadline[c]}))

Follow(c) ==
  /\ MustSleep(c) /\ (heap = {} \/ OtherLeader(c) # Nobody)
  /\ leader' = OtherLeader(c) /\ SleepUntil(c, deadline[c])

Wake(c, step) ==
  /\ pc[c] = "asleep" /\ pc' = [pc EXCEPT ![c] = step]
  /\ waiting' = Without(waiting, c) /\ alarm' = [alarm EXCEPT ![c] = Never]
  /\ UNCHANGED <<now, heap, unoffered, leader, calls, deadline, taken>>

Ring(c) == alarm[c] <= now /\ Wake(c, "awake")
Interrupt(c) == Wake(c, "interrupted")

Step == Tick \/ \E c \in Consumers : TakeFirst(c) \/ GiveUp(c) \/ Lead(c) \/ Follow(c) \/ Ring(c)
Next == Step \/ Offer \/ Remove \/ \E c \in Consumers : Call(c) \/ Interrupt(c)
Spec == Init /\ [][Next]_vars /\ WF_vars(Step)

-----------------------------------------------------------------------------
NothingEarly == \A e \in taken : e <= now
EarliestFirst == [][\A e \in taken' \ taken : e \in heap /\ e = Min(heap)]_taken

(* While anyone sleeps, someone is awake or will be when the first is due. *)
FirstIsWatched ==
  heap # {} /\ waiting # <<>> =>
    \E c \in Consumers : pc[c] \in {"awake", "interrupted"} \/ alarm[c] <= Min(heap)

NobodySleepsInVain ==
  <>[](\A c \in Consumers : pc[c] = "idle" \/ (pc[c] = "asleep" /\ heap = {}))
=============================================================================
