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
End(t) == IF t \in Consumers THEN "take" ELSE "put"
Far(t) == IF t \in Consumers THEN "put" ELSE "take"
(* A remover gets the take lock in Call, and then its own end's in Unlink.  *)
Extra(t) == IF t \in Removers /\ Fault # "remove-with-one-lock" THEN {"take"} ELSE {}
First(t) == IF t \in Removers THEN Extra(t) ELSE {End(t)}
SetLocks(ends, held) == locked' = [e \in DOMAIN locked |-> IF e \in ends THEN held ELSE locked[e]]
CanProceed(t) == IF t \in Producers THEN count < Capacity ELSE count > 0
Without(s, x) == SelectSeq(s, LAMBDA y : y # x)
Goto(t, step) == pc' = [pc EXCEPT ![t] = step]
If(condition, end) == IF condition THEN {end} ELSE {}

(* Signals the longest sleeper at an end, if t owes that, and moves t on.  *)
SignalThen(t, end, step) ==
  /\ wake' = [wake EXCEPT ![t] = @ \ {end}]
  /\ IF end \in wake[t] /\ waiting[end] # <<>>
     THEN /\ pc' = [pc EXCEPT ![t] = step, ![Head(waiting[end])] = "woken"]
          /\ waiting' = [waiting EXCEPT ![end] = Tail(@)]
     ELSE Goto(t, step) /\ UNCHANGED waiting

Init ==
  /\ next = <<Null>> /\ head = 1 /\ last = 1 /\ count = 0 /\ queue = <<>>
  /\ locked = [e \in {"put", "take"} |-> FALSE]
  /\ waiting = [e \in {"put", "take"} |-> <<>>]
  /\ pc = [t \in Threads |-> "idle"] /\ calls = [t \in Threads |-> 0]
  /\ node = [t \in Threads |-> Null] /\ wake = [t \in Threads |-> {}]

Call(t) ==
  /\ pc[t] = "idle" /\ calls[t] < Calls /\ \A e \in First(t) : ~locked[e]
  /\ SetLocks(First(t), TRUE)
  /\ calls' = [calls EXCEPT ![t] = @ + 1]
  /\ Goto(t, IF t \in Removers THEN "remove" ELSE "check")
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

(* A call that may not wait returns; a sleeper is interrupted or timed out. *)
GiveUp(t) ==
  /\ \/ pc[t] = "await" /\ Goto(t, "unlock") /\ UNCHANGED waiting
     \/ /\ pc[t] = "asleep" /\ \E step \in {"idle", "timedOut"} : Goto(t, step)
        /\ waiting' = [waiting EXCEPT ![End(t)] = Without(@, t)]
  /\ UNCHANGED <<list, count, locked, calls, node, wake, queue>>

Relock(t) ==
  /\ pc[t] \in {"woken", "timedOut"} /\ ~locked[End(t)]
  /\ locked' = [locked EXCEPT ![End(t)] = TRUE]
  /\ Goto(t, IF pc[t] = "woken" THEN "check" ELSE "lastCheck")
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

AdvanceHead(t) ==
  /\ pc[t] = "act" /\ t \in Consumers
  /\ head' = next[head] /\ node' = [node EXCEPT ![t] = next[head]]
  /\ next' = [next EXCEPT ![head] = head]
  /\ Goto(t, "count")
  /\ UNCHANGED <<last, count, locked, waiting, calls, wake, queue>>

Decrement(t) ==
  /\ pc[t] = "count" /\ t \in Consumers
  /\ count' = count - 1 /\ queue' = Without(queue, node[t])
  /\ wake' = [wake EXCEPT ![t] =
       If(count > 1 /\ Fault # "no-cascade", "take") \cup If(count = Capacity, "put")]
  /\ node' = [node EXCEPT ![t] = Null] /\ Goto(t, "unlock")
  /\ UNCHANGED <<list, locked, waiting, calls>>

(* Holding both locks, it excludes every other step and so is one itself.  *)
Unlink(t) ==
  /\ pc[t] = "remove" /\ ~locked["put"] /\ SetLocks({"put"}, TRUE)
  /\ \/ UNCHANGED <<next, last, count, wake, queue>>
     \/ \E i \in DOMAIN queue :
          LET victim == queue[i]
              pred == IF i = 1 THEN head ELSE queue[i - 1] IN
          /\ next' = [next EXCEPT ![pred] = next[victim]]
          /\ last' = IF last = victim THEN pred ELSE last
          /\ count' = count - 1 /\ queue' = Without(queue, victim)
          /\ wake' = [wake EXCEPT ![t] = If(count = Capacity /\ Fault # "silent-remove", "put")]
  /\ Goto(t, "unlock")
  /\ UNCHANGED <<head, waiting, calls, node>>

CascadeAndUnlock(t) ==
  /\ pc[t] = "unlock"
  /\ SignalThen(t, End(t), IF Far(t) \in wake[t] THEN "far" ELSE "idle")
  /\ SetLocks({End(t)} \cup Extra(t), FALSE)
  /\ UNCHANGED <<list, count, calls, node, queue>>

(* Lock the far end, signal, unlock.                                       *)
SignalFarEnd(t) ==
  /\ pc[t] = "far" /\ ~locked[Far(t)]
  /\ SignalThen(t, Far(t), "idle")
  /\ UNCHANGED <<list, count, locked, calls, node, queue>>

Step(t) == ReadCount(t) \/ Await(t) \/ Relock(t) \/ Link(t) \/ Increment(t) \/ AdvanceHead(t)
             \/ Decrement(t) \/ Unlink(t) \/ CascadeAndUnlock(t) \/ SignalFarEnd(t)
Next == \E t \in Threads : Step(t) \/ Call(t) \/ GiveUp(t)
Spec == Init /\ [][Next]_vars /\ WF_vars(\E t \in Threads : Step(t))

-----------------------------------------------------------------------------
FifoStep ==
  \/ Len(queue) < Capacity /\ queue' = Append(queue, last)
  \/ queue # <<>> /\ queue' = Tail(queue)
  \/ \E t \in Removers, i \in DOMAIN queue : pc[t] = "remove" /\ queue' = Without(queue, queue[i])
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
