--------------------------- MODULE ScheduledPool ---------------------------
(* schedule, and a periodic task's return to the queue, against shutdown.  *)
(* Each task is scheduled by a thread of its own. There is one worker; how *)
(* it starts, is woken and leaves is the subject of ThreadPool.            *)
EXTENDS Naturals

CONSTANTS OneShots, Periodics, Worker, Closer, Nobody, Fault

Tasks == OneShots \cup Periodics

VARIABLES
  keepDelayed, \* the policy for one-shot tasks, fixed in each behaviour
  stage,       \* "running", "shutdown" or "terminated"
  queue,       \* a set: the order plays no part here
  due,         \* the tasks whose time has come
  future,      \* for each task: "pending", "rejected", "completed" or "cancelled"
  pc,
  held,        \* the worker's task
  unswept,     \* what is left of the sweep's snapshot
  doomed       \* the task that the sweep is dealing with

sweep == <<unswept, doomed>>
vars == <<keepDelayed, stage, queue, due, future, pc, held, sweep>>

Go(t, step) == pc' = [pc EXCEPT ![t] = step]
Decide(t, outcome) == future' = [future EXCEPT ![t] = IF @ = "pending" THEN outcome ELSE @]
Permitted(t) == stage = "running" \/ (t \in OneShots /\ (keepDelayed \/ t \in due))
Unwanted(t) == future[t] = "cancelled" \/ ~Permitted(t)

Init ==
  /\ keepDelayed \in BOOLEAN /\ stage = "running" /\ queue = {} /\ due = {}
  /\ future = [t \in Tasks |-> "pending"] /\ held = Nobody /\ unswept = {} /\ doomed = Nobody
  /\ pc = [t \in Tasks \cup {Worker, Closer} |->
             IF t = Worker THEN "absent" ELSE IF t = Closer THEN "open" ELSE "admit"]

Tick(t) ==
  /\ t \in queue \ due /\ due' = due \cup {t}
  /\ UNCHANGED <<keepDelayed, stage, queue, future, pc, held, sweep>>

(* schedule.                                                               *)
ReadState(t) ==
  /\ pc[t] = "admit" /\ Go(t, IF stage = "running" THEN "offer" ELSE "reject")
  /\ UNCHANGED <<keepDelayed, stage, queue, due, future, held, sweep>>

Offer(t) ==
  /\ pc[t] = "offer" /\ queue' = queue \cup {t} /\ Go(t, "confirm")
  /\ UNCHANGED <<keepDelayed, stage, due, future, held, sweep>>

Confirm(t) ==
  /\ pc[t] = "confirm"
  /\ Go(t, IF stage = "running" \/ Fault = "no-confirm" THEN "staff" ELSE "withdraw")
  /\ UNCHANGED <<keepDelayed, stage, queue, due, future, held, sweep>>

Withdraw(t) ==
  /\ pc[t] = "withdraw" /\ queue' = queue \ {t} /\ Go(t, IF t \in queue THEN "reject" ELSE "done")
  /\ UNCHANGED <<keepDelayed, stage, due, future, held, sweep>>

Reject(t) ==
  /\ pc[t] = "reject" /\ Decide(t, "rejected") /\ Go(t, "done")
  /\ UNCHANGED <<keepDelayed, stage, queue, due, held, sweep>>

Staff(t) ==
  /\ pc[t] = "staff"
  /\ LET wanted == stage = "running" \/ (stage = "shutdown" /\ queue # {})
     IN pc' = [pc EXCEPT ![t] = "done", ![Worker] = IF @ = "absent" /\ wanted THEN "take" ELSE @]
  /\ UNCHANGED <<keepDelayed, stage, queue, due, future, held, sweep>>

(* The worker.                                                             *)
Take ==
  /\ pc[Worker] = "take" /\ Go(Worker, "permit")
  /\ \E t \in queue \cap due : held' = t /\ queue' = queue \ {t}
  /\ UNCHANGED <<keepDelayed, stage, due, future, sweep>>

Permit ==
  /\ pc[Worker] = "permit" /\ Go(Worker, IF Permitted(held) THEN "run" ELSE "cancel")
  /\ UNCHANGED <<keepDelayed, stage, queue, due, future, held, sweep>>

Run ==
  /\ pc[Worker] = "run"
  /\ IF held \in Periodics /\ future[held] = "pending"
     THEN due' = due \ {held} /\ Go(Worker, "requeue") /\ UNCHANGED <<future, held>>
     ELSE Decide(held, "completed") /\ held' = Nobody /\ Go(Worker, "take") /\ UNCHANGED due
  /\ UNCHANGED <<keepDelayed, stage, queue, sweep>>

Requeue ==
  /\ pc[Worker] = "requeue" /\ queue' = queue \cup {held} /\ Go(Worker, "recheck")
  /\ UNCHANGED <<keepDelayed, stage, due, future, held, sweep>>

Recheck ==
  /\ pc[Worker] = "recheck"
  /\ IF Unwanted(held) /\ Fault # "no-recheck" THEN Go(Worker, "take back") /\ UNCHANGED held
                                               ELSE Go(Worker, "take") /\ held' = Nobody
  /\ UNCHANGED <<keepDelayed, stage, queue, due, future, sweep>>

TakeBack ==
  /\ pc[Worker] = "take back" /\ queue' = queue \ {held}
  /\ IF held \in queue THEN Go(Worker, "cancel") /\ UNCHANGED held
                       ELSE Go(Worker, "take") /\ held' = Nobody
  /\ UNCHANGED <<keepDelayed, stage, due, future, sweep>>

Cancel ==
  /\ pc[Worker] = "cancel" /\ Decide(held, "cancelled") /\ held' = Nobody /\ Go(Worker, "take")
  /\ UNCHANGED <<keepDelayed, stage, queue, due, sweep>>

Retire ==
  /\ pc[Worker] = "take" /\ stage = "shutdown" /\ queue = {} /\ Go(Worker, "absent")
  /\ UNCHANGED <<keepDelayed, stage, queue, due, future, held, sweep>>

(* shutdown.                                                               *)
Close ==
  /\ pc[Closer] = "open" /\ stage' = "shutdown" /\ Go(Closer, "snapshot")
  /\ UNCHANGED <<keepDelayed, queue, due, future, held, sweep>>

Snapshot ==
  /\ pc[Closer] = "snapshot" /\ unswept' = queue /\ Go(Closer, "judge")
  /\ UNCHANGED <<keepDelayed, stage, queue, due, future, held, doomed>>

First == IF Fault = "removes-first" THEN "remove" ELSE "doom"

Judge ==
  /\ pc[Closer] = "judge"
  /\ IF unswept = {} THEN Go(Closer, "staff") /\ doomed' = Nobody /\ UNCHANGED unswept
     ELSE \E t \in unswept : /\ unswept' = unswept \ {t} /\ doomed' = t
                             /\ Go(Closer, IF Unwanted(t) THEN First ELSE "judge")
  /\ UNCHANGED <<keepDelayed, stage, queue, due, future, held>>

Doom ==
  /\ pc[Closer] = "doom" /\ Decide(doomed, "cancelled")
  /\ Go(Closer, IF First = "doom" THEN "remove" ELSE "judge")
  /\ UNCHANGED <<keepDelayed, stage, queue, due, held, sweep>>

Remove ==
  /\ pc[Closer] = "remove" /\ queue' = queue \ {doomed}
  /\ Go(Closer, IF First = "doom" THEN "judge" ELSE "doom")
  /\ UNCHANGED <<keepDelayed, stage, due, future, held, sweep>>

Terminate ==
  /\ stage = "shutdown" /\ queue = {} /\ pc[Worker] = "absent" /\ stage' = "terminated"
  /\ UNCHANGED <<keepDelayed, queue, due, future, pc, held, sweep>>

Submit == \E t \in Tasks : ReadState(t) \/ Offer(t) \/ Confirm(t) \/ Withdraw(t) \/ Reject(t) \/ Staff(t)
Work == Take \/ Permit \/ Run \/ Requeue \/ Recheck \/ TakeBack \/ Cancel \/ Retire
Shut == Close \/ Snapshot \/ Judge \/ Doom \/ Remove \/ Staff(Closer) \/ Terminate
Next == Submit \/ Work \/ Shut \/ \E t \in Tasks : Tick(t)

(* Only a task that the policy keeps need ever come due.                   *)
Spec == /\ Init /\ [][Next]_vars /\ WF_vars(Submit) /\ WF_vars(Work) /\ WF_vars(Shut)
        /\ WF_vars(keepDelayed /\ \E t \in OneShots : Tick(t))

-----------------------------------------------------------------------------
NothingLeftPending ==
  stage = "terminated" => \A t \in Tasks : pc[t] = "done" => future[t] # "pending"

KeptTaskIsNotCancelled == keepDelayed => \A t \in OneShots : future[t] # "cancelled"
EveryFutureEnds == <>(stage = "terminated" /\ \A t \in Tasks : future[t] # "pending")
=============================================================================
