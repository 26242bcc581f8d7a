--------------------------- MODULE BoundedBuffer ---------------------------
(* One lock and two conditions around a bounded store: SingleLockQueue.    *)
EXTENDS Naturals, Sequences, FiniteSets

CONSTANTS Producers, Consumers, Removers, Capacity, Calls, Fault

VARIABLES
  items,      \* the store, oldest element first
  locked,     \* whether the lock is held
  waiting,    \* for each condition, its sleepers in order of arrival
  pc, calls,  \* for each thread, its next step and the calls it has begun
  expired,    \* for each thread, whether its time has run out
  owed,       \* the signals that the lock's holder has yet to send
  accepted,   \* history: the elements whose insertion reported success
  delivered   \* history: the elements that a call handed out or removed

vars == <<items, locked, waiting, pc, calls, expired, owed, accepted, delivered>>
history == <<accepted, delivered>>

Threads == Producers \cup Consumers \cup Removers
NotEmpty == "notEmpty"
NotFull == IF Fault = "one-condition" THEN NotEmpty ELSE "notFull"
SleepsOn(t) == IF t \in Producers THEN NotFull ELSE NotEmpty
SignalsOn(t) == IF t \in Producers THEN NotEmpty ELSE NotFull
CanProceed(t) == IF t \in Producers THEN Len(items) < Capacity ELSE items # <<>>
Range(s) == {s[i] : i \in DOMAIN s}
Without(s, x) == SelectSeq(s, LAMBDA y : y # x)
Goto(t, step) == pc' = [pc EXCEPT ![t] = step]

Init ==
  /\ items = <<>> /\ locked = FALSE /\ owed = 0
  /\ waiting = [c \in {NotEmpty, NotFull} |-> <<>>]
  /\ pc = [t \in Threads |-> "idle"]
  /\ calls = [t \in Threads |-> 0]
  /\ expired = [t \in Threads |-> FALSE]
  /\ accepted = {} /\ delivered = {}

Call(t) ==
  /\ pc[t] = "idle" /\ calls[t] < Calls /\ ~locked
  /\ locked' = TRUE
  /\ calls' = [calls EXCEPT ![t] = @ + 1]
  /\ Goto(t, IF t \in Removers THEN "remove" ELSE "check")
  /\ UNCHANGED <<items, waiting, expired, owed, history>>

Check(t) ==
  /\ pc[t] = "check"
  /\ Goto(t, IF CanProceed(t) THEN "act" ELSE IF expired[t] THEN "unlock" ELSE "await")
  /\ UNCHANGED <<items, locked, waiting, calls, expired, owed, history>>

Await(t) ==
  /\ pc[t] = "await"
  /\ waiting' = [waiting EXCEPT ![SleepsOn(t)] = Append(@, t)]
  /\ locked' = FALSE /\ Goto(t, "asleep")
  /\ UNCHANGED <<items, calls, expired, owed, history>>

(* Time may also run out for a thread that has been signalled.             *)
TimeOut(t) ==
  /\ pc[t] \in {"asleep", "woken"}
  /\ expired' = [expired EXCEPT ![t] = TRUE]
  /\ waiting' = [waiting EXCEPT ![SleepsOn(t)] = Without(@, t)]
  /\ Goto(t, "woken")
  /\ UNCHANGED <<items, locked, calls, owed, history>>

(* An interrupt ends a wait only if it comes before the signal.            *)
Interrupt(t) ==
  /\ pc[t] = "asleep"
  /\ waiting' = [waiting EXCEPT ![SleepsOn(t)] = Without(@, t)]
  /\ Goto(t, "idle")
  /\ UNCHANGED <<items, locked, calls, expired, owed, history>>

Relock(t) ==
  /\ pc[t] = "woken" /\ ~locked
  /\ locked' = TRUE
  /\ Goto(t, CASE Fault = "no-recheck" /\ ~expired[t] /\ t \in Producers -> "act"
               [] Fault = "leaves-with-signal" /\ expired[t] -> "unlock"
               [] OTHER -> "check")
  /\ UNCHANGED <<items, waiting, calls, expired, owed, history>>

Insert(t) ==
  /\ pc[t] = "act" /\ t \in Producers
  /\ items' = Append(items, <<t, calls[t]>>)
  /\ accepted' = accepted \cup {<<t, calls[t]>>}
  /\ owed' = 1 /\ Goto(t, "unlock")
  /\ UNCHANGED <<locked, waiting, calls, expired, delivered>>

Extract(t) ==
  /\ pc[t] = "act" /\ t \in Consumers
  /\ items' = Tail(items)
  /\ delivered' = delivered \cup {Head(items)}
  /\ owed' = 1 /\ Goto(t, "unlock")
  /\ UNCHANGED <<locked, waiting, calls, expired, accepted>>

(* Any subset goes: remove, removeIf, drainTo and clear are all cases.     *)
Remove(t) ==
  /\ pc[t] = "remove"
  /\ \E gone \in SUBSET Range(items) :
       /\ items' = SelectSeq(items, LAMBDA e : e \notin gone)
       /\ delivered' = delivered \cup gone
       /\ owed' = IF Fault = "silent-remove" THEN 0 ELSE Cardinality(gone)
  /\ Goto(t, "unlock")
  /\ UNCHANGED <<locked, waiting, calls, expired, accepted>>

Signal(t) ==
  /\ pc[t] = "unlock" /\ owed > 0
  /\ owed' = owed - 1
  /\ IF waiting[SignalsOn(t)] = <<>> THEN UNCHANGED <<waiting, pc>>
     ELSE /\ Goto(Head(waiting[SignalsOn(t)]), "woken")
          /\ waiting' = [waiting EXCEPT ![SignalsOn(t)] = Tail(@)]
  /\ UNCHANGED <<items, locked, calls, expired, history>>

Unlock(t) ==
  /\ pc[t] = "unlock" /\ owed = 0
  /\ locked' = FALSE /\ Goto(t, "idle")
  /\ expired' = [expired EXCEPT ![t] = FALSE]
  /\ UNCHANGED <<items, waiting, calls, owed, history>>

Step(t) == Check(t) \/ Await(t) \/ Relock(t) \/ Insert(t) \/ Extract(t) \/ Remove(t)
             \/ Signal(t) \/ Unlock(t)
Next == \E t \in Threads : Step(t) \/ Call(t) \/ TimeOut(t) \/ Interrupt(t)
Spec == Init /\ [][Next]_vars /\ WF_vars(\E t \in Threads : Step(t))

-----------------------------------------------------------------------------
FifoStep ==
  \/ Len(items) < Capacity /\ \E e \in accepted' \ accepted : items' = Append(items, e)
  \/ items # <<>> /\ items' = Tail(items)
  \/ \E t \in Removers : pc[t] = "remove" /\ items' = SelectSeq(items, LAMBDA e : e \in Range(items'))
RefinesBoundedFifo == [][FifoStep]_items

WithinCapacity == Len(items) <= Capacity
ExactlyOnce == accepted = delivered \cup Range(items) /\ delivered \cap Range(items) = {}

NobodySleepsInVain ==
  <>[](\A t \in Threads : pc[t] = "idle" \/ (pc[t] = "asleep" /\ ~CanProceed(t)))
=============================================================================
