---------------------------- MODULE PoolQuiescence ----------------------------
(* How ForkJoinPool finds that it is quiescent, and terminates after shutdown. *)
(* Workers are numbered from 1, as their deques are. The submissions come last. *)
EXTENDS Naturals, FiniteSets

CONSTANTS WorkerCount, Submissions, Forks, Fault

VARIABLES queued,      \* the number of tasks in each queue
          active,      \* the workers that are counted as running
          phase,       \* PoolControl.phase
          closed,      \* Submissions.closed
          holder,      \* who holds the pool's lock, or 0
          pc, cursor,  \* each thread's place, and the next queue in its pass
          toSubmit, toFork,
          unfinished,  \* ghost: the accepted tasks that have not finished
          owed         \* ghost: whether there were any when a thread's settle read the counts
vars == <<queued, active, phase, closed, holder, pc, cursor, toSubmit, toFork, unfinished, owed>>

Workers == 1 .. WorkerCount
Inbox == WorkerCount + 1
Submitter == 101
Closer == 102
Observer == 103
Threads == Workers \cup {Submitter, Closer, Observer}

Init == /\ queued = [q \in 1 .. Inbox |-> 0] /\ active = {} /\ phase = "open" /\ closed = FALSE /\ holder = 0
        /\ pc = [t \in Threads |-> CASE t = Submitter -> "submit" [] t = Closer -> "close" [] t = Observer -> "ask" [] OTHER -> "idle"]
        /\ cursor = [t \in Threads |-> 1] /\ owed = [t \in Threads |-> FALSE]
        /\ toSubmit = Submissions /\ toFork = Forks /\ unfinished = 0

Go(t, next) == pc' = [pc EXCEPT ![t] = next]
Aim(t, queue) == cursor' = [cursor EXCEPT ![t] = queue]
Release(t) == holder' = IF holder = t THEN 0 ELSE holder
Budgets == <<toSubmit, toFork, unfinished>>
AfterSettle(t) == IF t \in Workers THEN "idle" ELSE "done"

CheckOpen ==
  /\ pc[Submitter] = "submit" /\ Go(Submitter, IF closed \/ toSubmit = 0 THEN "done" ELSE "push")
  /\ UNCHANGED <<queued, active, phase, closed, holder, cursor, Budgets, owed>>
Submit ==
  /\ pc[Submitter] = "push" /\ queued' = [queued EXCEPT ![Inbox] = @ + 1] /\ Go(Submitter, "signal")
  /\ toSubmit' = toSubmit - 1 /\ unfinished' = unfinished + 1
  /\ UNCHANGED <<active, phase, closed, holder, cursor, toFork, owed>>
Signal(t) ==
  /\ pc[t] = "signal" /\ UNCHANGED <<queued, phase, closed, holder, cursor, Budgets, owed>>
  /\ LET next == IF t \in Workers THEN "run" ELSE "submit"
     IN IF active = Workers \/ phase \notin {"open", "shutdown"} THEN Go(t, next) /\ UNCHANGED active
        ELSE /\ holder = 0
             /\ \E w \in Workers \ active : active' = active \cup {w} /\ pc' = [pc EXCEPT ![t] = next, ![w] = "search"]

Search(w) ==
  /\ pc[w] = "search" /\ UNCHANGED <<active, phase, closed, holder, Budgets, owed>>
  /\ IF queued[cursor[w]] > 0 THEN queued' = [queued EXCEPT ![cursor[w]] = @ - 1] /\ Go(w, "run") /\ Aim(w, 1)
     ELSE /\ UNCHANGED queued
          /\ IF cursor[w] = Inbox THEN Go(w, "rest") /\ Aim(w, 1) ELSE Aim(w, cursor[w] + 1) /\ UNCHANGED pc
Fork(w) ==
  /\ pc[w] = "run" /\ toFork > 0 /\ queued' = [queued EXCEPT ![w] = @ + 1] /\ Go(w, "signal")
  /\ toFork' = toFork - 1 /\ unfinished' = unfinished + 1
  /\ UNCHANGED <<active, phase, closed, holder, cursor, toSubmit, owed>>
Finish(w) ==
  /\ pc[w] = "run" /\ unfinished' = unfinished - 1 /\ Go(w, "search")
  /\ UNCHANGED <<queued, active, phase, closed, holder, cursor, toSubmit, toFork, owed>>
Rest(w) ==
  /\ pc[w] = "rest" /\ holder = 0 /\ holder' = w /\ active' = active \ {w} /\ Go(w, "second look")
  /\ UNCHANGED <<queued, phase, closed, cursor, Budgets, owed>>
SecondLook(w) ==
  /\ pc[w] = "second look" /\ UNCHANGED <<queued, phase, closed, Budgets, owed>>
  /\ IF queued[cursor[w]] > 0 THEN active' = active \cup {w} /\ Release(w) /\ Go(w, "search") /\ Aim(w, 1)
     ELSE IF cursor[w] < Inbox THEN Aim(w, cursor[w] + 1) /\ UNCHANGED <<active, holder, pc>>
     ELSE IF Fault = "no-settle" THEN Release(w) /\ Go(w, "idle") /\ Aim(w, 1) /\ UNCHANGED active
     ELSE Go(w, "settle") /\ Aim(w, 1) /\ UNCHANGED <<active, holder>>

(* The submitter holds its queue's lock from CheckOpen to Submit. *)
Close ==
  /\ pc[Closer] = "close" /\ (pc[Submitter] # "push" \/ Fault = "unlocked-close") /\ closed' = TRUE /\ Go(Closer, "shut")
  /\ UNCHANGED <<queued, active, phase, holder, cursor, Budgets, owed>>
Shutdown ==
  /\ pc[Closer] = "shut" /\ holder = 0 /\ holder' = Closer /\ phase' = "shutdown" /\ Go(Closer, "settle")
  /\ UNCHANGED <<queued, active, closed, cursor, Budgets, owed>>
Ask ==
  /\ pc[Observer] = "ask" /\ holder = 0 /\ Go(Observer, "settle")
  /\ holder' = IF Fault = "unlocked-pass" THEN 0 ELSE Observer
  /\ UNCHANGED <<queued, active, phase, closed, cursor, Budgets, owed>>

SettleReadCounts(t) ==
  /\ pc[t] = "settle" /\ UNCHANGED <<queued, active, phase, closed, cursor, Budgets>>
  /\ IF active # {} THEN Release(t) /\ Go(t, AfterSettle(t)) /\ UNCHANGED owed
     ELSE Go(t, "pass") /\ owed' = [owed EXCEPT ![t] = unfinished > 0] /\ UNCHANGED holder
SettleReadQueue(t) ==
  /\ pc[t] = "pass" /\ UNCHANGED <<queued, active, phase, closed, Budgets>>
  /\ IF queued[cursor[t]] > 0
       THEN Release(t) /\ Go(t, AfterSettle(t)) /\ Aim(t, 1) /\ owed' = [owed EXCEPT ![t] = FALSE]
       ELSE /\ UNCHANGED <<holder, owed>>
            /\ IF cursor[t] = Inbox THEN Go(t, "quiet") /\ Aim(t, 1) ELSE Aim(t, cursor[t] + 1) /\ UNCHANGED pc
SettleConclude(t) ==
  /\ pc[t] = "quiet" /\ phase' = (IF phase = "shutdown" THEN "stopped" ELSE phase)
  /\ Release(t) /\ Go(t, AfterSettle(t)) /\ UNCHANGED <<queued, active, closed, cursor, Budgets, owed>>

Step == \/ CheckOpen \/ Submit \/ Close \/ Shutdown \/ Ask
        \/ \E w \in Workers : Search(w) \/ Fork(w) \/ Finish(w) \/ Rest(w) \/ SecondLook(w)
        \/ \E t \in Threads : Signal(t) \/ SettleReadCounts(t) \/ SettleReadQueue(t) \/ SettleConclude(t)
Spec == Init /\ [][Step \/ UNCHANGED vars]_vars /\ WF_vars(Step)

QuietMeansDone == \A t \in Threads : pc[t] = "quiet" => ~owed[t]
StopsOnlyWhenDone == phase = "stopped" => unfinished = 0
Stops == <>(phase = "stopped")
=============================================================================
