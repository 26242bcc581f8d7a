---------------------------- MODULE TwoLockQueue ----------------------------
(* LinkedBlockingQueue: a lock for each end, and an atomic count between.  *)
EXTENDS Naturals, Sequences

CONSTANTS Producers, Consumers, Removers, Capacity, Calls, Fault

VARIABLES
  next,      \* the links; node 1 is the first sentinel, and an element is its node's number
  head, last, count,
  locked,    \* for the "put" and "take" ends, whether the lock is held
  waiting,   \* for each end, the sleepers on its condition
  pc, calls,
  node,      \* for each thread, the node it has linked or unlinked
  wake,      \* for each thread, the ends it has yet to signal
  queue      \* history: the abstract queue, changed at the linearization points

list == <<next, head, last>>
vars == <<list, count, locked, waiting, pc, calls, node, wake, queue>>

Null == 0
Threads == Producers \cup Consumers \cup Removers
End(t) == IF t \in Producers THEN "put" ELSE "take"
Far(t) == IF t \in Producers THEN "take" ELSE "put"
(* The lock that a call takes first. A remover then takes the far one too. *)
Own(t) == IF t \in Removers /\ Fault = "remove-with-one-lock" THEN {} ELSE {End(t)}
SetLocks(ends, held) == locked' = [e \in DOMAIN locked |-> IF e \in ends THEN held ELSE locked[e]]
CanProceed(t) == IF t \in Producers THEN count < Capacity ELSE count > 0
Without(s, x) == SelectSeq(s, LAMBDA y : y # x)
Goto(t, step) == pc' = [pc EXCEPT ![t] = step]
If(condition, end) == IF condition THEN {end} ELSE {}

(* The ends that t must signal before it next unlocks.                     *)
Owed(t) == IF pc[t] = "unlockFar" THEN wake[t] ELSE wake[t] \cap If(pc[t] = "unlock", End(t))

Init ==
  /\ next = <<Null>> /\ head = 1 /\ last = 1 /\ count = 0 /\ queue = <<>>
  /\ locked = [e \in {"put", "take"} |-> FALSE]
  /\ waiting = [e \in {"put", "take"} |-> <<>>]
  /\ pc = [t \in Threads |-> "idle"] /\ calls = [t \in Threads |-> 0]
  /\ node = [t \in Threads |-> Null] /\ wake = [t \in Threads |-> {}]

(* offer and poll read the count first, and return if it is no use locking. *)
Glance(t) ==
  /\ pc[t] = "idle" /\ calls[t] < Calls /\ t \notin Removers
  /\ calls' = IF CanProceed(t) THEN calls ELSE [calls EXCEPT ![t] = @ + 1]
  /\ UNCHANGED <<list, count, locked, waiting, pc, node, wake, queue>>

Call(t) ==
  /\ pc[t] = "idle" /\ calls[t] < Calls /\ \A e \in Own(t) : ~locked[e]
  /\ SetLocks(Own(t), TRUE)
  /\ calls' = [calls EXCEPT ![t] = @ + 1]
  /\ Goto(t, IF t \in Removers THEN "far" ELSE "check")
  /\ UNCHANGED <<list, count, waiting, node, wake, queue>>

ReadCount(t) ==
  /\ pc[t] \in {"check", "lastCheck"}
  /\ Goto(t, IF CanProceed(t) THEN "act" ELSE IF pc[t] = "check" THEN "await" ELSE "unlock")
  /\ UNCHANGED <<list, count, locked, waiting, calls, node, wake, queue>>

Await(t) ==
  /\ pc[t] = "await"
  /\ waiting' = [waiting EXCEPT ![End(t)] = Append(@, t)]
  /\ locked' = [locked EXCEPT ![End(t)] = FALSE] /\ Goto(t, "asleep")
  /\ UNCHANGED <<list, count, calls, node, wake, queue>>

(* The call may not wait, has no time left, or has been interrupted.       *)
GiveUp(t) ==
  /\ pc[t] = "await" /\ Goto(t, "unlock")
  /\ UNCHANGED <<list, count, locked, waiting, calls, node, wake, queue>>

(* A sleeper is interrupted or timed out.                                  *)
Withdraw(t) ==
  /\ pc[t] = "asleep" /\ Goto(t, "withdrawn")
  /\ waiting' = [waiting EXCEPT ![End(t)] = Without(@, t)]
  /\ UNCHANGED <<list, count, locked, calls, node, wake, queue>>

(* A timeout is followed by a last look at the count, and an interrupt is not. *)
Relock(t) ==
  /\ pc[t] \in {"woken", "withdrawn"} /\ ~locked[End(t)]
  /\ locked' = [locked EXCEPT ![End(t)] = TRUE]
  /\ \E step \in IF pc[t] = "woken" THEN {"check"} ELSE {"lastCheck", "unlock"} : Goto(t, step)
  /\ UNCHANGED <<list, count, waiting, calls, node, wake, queue>>

Link(t) ==
  /\ pc[t] = "act" /\ t \in Producers
  /\ LET new == Len(next) + 1 IN
       /\ next' = Append([next EXCEPT ![last] = new], Null)
       /\ last' = new /\ node' = [node EXCEPT ![t] = new]
  /\ Goto(t, "count")
  /\ UNCHANGED <<head, count, locked, waiting, calls, wake, queue>>

Increment(t) ==
  /\ pc[t] = "count" /\ t \in Producers
  /\ count' = count + 1 /\ queue' = Append(queue, node[t])
  /\ wake' = [wake EXCEPT ![t] =
       If(count + 1 < Capacity /\ Fault # "no-cascade", "put") \cup If(count = 0, "take")]
  /\ node' = [node EXCEPT ![t] = Null] /\ Goto(t, "unlock")
  /\ UNCHANGED <<list, locked, waiting, calls>>

(* A remover takes the first element out as a consumer does.               *)
AdvanceHead(t) ==
  /\ (pc[t] = "act" /\ t \in Consumers) \/ (pc[t] = "search" /\ next[head] # Null)
  /\ head' = next[head] /\ node' = [node EXCEPT ![t] = next[head]]
  /\ next' = [next EXCEPT ![head] = head]
  /\ Goto(t, "count")
  /\ UNCHANGED <<last, count, locked, waiting, calls, wake, queue>>

Unlink(t) ==
  /\ pc[t] = "search"
  /\ \E i \in 2..Len(queue) :
       LET victim == queue[i]
           pred == queue[i - 1] IN
       /\ next' = [next EXCEPT ![pred] = next[victim]]
       /\ last' = IF last = victim THEN pred ELSE last
       /\ node' = [node EXCEPT ![t] = victim]
  /\ Goto(t, "count")
  /\ UNCHANGED <<head, count, locked, waiting, calls, wake, queue>>

Decrement(t) ==
  /\ pc[t] = "count" /\ t \notin Producers
  /\ count' = count - 1 /\ queue' = Without(queue, node[t])
  /\ wake' = [wake EXCEPT ![t] =
       If(count > 1 /\ node[t] = head /\ Fault # "no-cascade", "take")
         \cup If(count = Capacity /\ (t \in Consumers \/ Fault # "silent-remove"), "put")]
  /\ node' = [node EXCEPT ![t] = Null] /\ Goto(t, IF t \in Removers THEN "unlockFar" ELSE "unlock")
  /\ UNCHANGED <<list, locked, waiting, calls>>

(* Wakes the longest sleeper at an end, if there is one.                   *)
Signal(t) ==
  /\ \E end \in Owed(t) :
       /\ wake' = [wake EXCEPT ![t] = @ \ {end}]
       /\ IF waiting[end] = <<>> THEN UNCHANGED <<pc, waiting>>
          ELSE Goto(Head(waiting[end]), "woken") /\ waiting' = [waiting EXCEPT ![end] = Tail(@)]
  /\ UNCHANGED <<list, count, locked, calls, node, queue>>

Unlock(t) ==
  /\ pc[t] = "unlock" /\ Owed(t) = {} /\ SetLocks(Own(t), FALSE)
  /\ Goto(t, IF Far(t) \in wake[t] THEN "far" ELSE "idle")
  /\ UNCHANGED <<list, count, waiting, calls, node, wake, queue>>

LockFarEnd(t) ==
  /\ pc[t] = "far" /\ ~locked[Far(t)] /\ SetLocks({Far(t)}, TRUE)
  /\ Goto(t, IF t \in Removers THEN "search" ELSE "unlockFar")
  /\ UNCHANGED <<list, count, waiting, calls, node, wake, queue>>

(* From "search", the remover has not found its element.                   *)
UnlockFarEnd(t) ==
  /\ pc[t] \in {"search", "unlockFar"} /\ Owed(t) = {} /\ SetLocks({Far(t)}, FALSE)
  /\ Goto(t, IF t \in Removers THEN "unlock" ELSE "idle")
  /\ UNCHANGED <<list, count, waiting, calls, node, wake, queue>>

Step(t) == \/ ReadCount(t) \/ Await(t) \/ Relock(t) \/ Link(t) \/ Increment(t)
           \/ AdvanceHead(t) \/ Unlink(t) \/ Decrement(t)
           \/ Signal(t) \/ Unlock(t) \/ LockFarEnd(t) \/ UnlockFarEnd(t)
Next == \E t \in Threads : Step(t) \/ Glance(t) \/ Call(t) \/ GiveUp(t) \/ Withdraw(t)
Spec == Init /\ [][Next]_vars /\ WF_vars(\E t \in Threads : Step(t))

-----------------------------------------------------------------------------
FifoStep ==
  \/ Len(queue) < Capacity /\ queue' = Append(queue, last)
  \/ queue # <<>> /\ queue' = Tail(queue)
  \/ \E t \in Removers, i \in DOMAIN queue : pc[t] = "count" /\ queue' = Without(queue, queue[i])
RefinesBoundedFifo == [][FifoStep]_queue

CountIsLength == count = Len(queue)
TakesTheOldest ==
  \A t \in Consumers : pc[t] = "count" => queue # <<>> /\ node[t] = Head(queue)

RECURSIVE After(_)
After(n) == IF next[n] = Null THEN <<>> ELSE <<next[n]>> \o After(next[n])
ListIsQueue == (\A t \in Threads : pc[t] # "count") => After(head) = queue

NobodySleepsInVain ==
  <>[](\A t \in Threads : pc[t] = "idle" \/ (pc[t] = "asleep" /\ ~CanProceed(t)))
=============================================================================
