----------------------------- MODULE FutureTask -----------------------------
(* A future that one CAS decides, with its interrupt window and the gate   *)
(* at which waiters sleep. Each thread makes one call.                     *)
EXTENDS Naturals, FiniteSets

CONSTANTS Runners, Cancellers, Waiters, Nobody, Pinned, Fault

VARIABLES
  content,  \* "task", and then the outcome: "value" or "cancelled"
  occupant, \* the window: Nobody, a runner, or Pinned
  gate,     \* "none", "shut" or "open"
  pc,
  target,   \* for each canceller, the runner that it saw in the window
  flagged,  \* the runners that have been interrupted
  calls,    \* history: how often the task was called
  winners,  \* history: who believes that it decided the outcome
  reported, \* history: what get has reported
  late      \* history: whether an interrupt landed after run had returned

history == <<calls, winners, reported, late>>
vars == <<content, occupant, gate, pc, target, flagged, history>>
Threads == Runners \cup Cancellers \cup Waiters

Go(t, step) == pc' = [pc EXCEPT ![t] = step]
Pending == content = "task"

Init ==
  /\ content = "task" /\ occupant = Nobody /\ gate = "none" /\ flagged = {}
  /\ pc = [t \in Threads |-> IF t \in Runners THEN "open"
                             ELSE IF t \in Cancellers THEN "decide" ELSE "look"]
  /\ target = [t \in Cancellers |-> Nobody]
  /\ calls = 0 /\ winners = {} /\ reported = {} /\ late = FALSE

OpenWindow(t) ==
  /\ pc[t] = "open"
  /\ IF occupant = Nobody THEN occupant' = t /\ Go(t, "read")
                          ELSE UNCHANGED occupant /\ Go(t, "done")
  /\ UNCHANGED <<content, gate, target, flagged, history>>

ReadTask(t) ==
  /\ pc[t] = "read" /\ Go(t, IF Pending THEN "call" ELSE "close")
  /\ calls' = IF Pending THEN calls + 1 ELSE calls
  /\ UNCHANGED <<content, occupant, gate, target, flagged, winners, reported, late>>

TaskReturns(t) ==
  /\ pc[t] = "call" /\ Go(t, "decide")
  /\ UNCHANGED <<content, occupant, gate, target, flagged, history>>

Finish(t) == Go(t, IF t \in Runners THEN "close" ELSE "done")

ReadContent(t) ==
  /\ pc[t] = "decide" /\ IF Pending THEN Go(t, "cas") ELSE Finish(t)
  /\ UNCHANGED <<content, occupant, gate, target, flagged, history>>

Decide(t) ==
  /\ pc[t] = "cas"
  /\ IF Pending \/ Fault = "plain-write"
     THEN /\ content' = IF t \in Runners THEN "value" ELSE "cancelled"
          /\ winners' = winners \cup {t}
          /\ Go(t, IF t \in Runners THEN "announce" ELSE "aim")
     ELSE Finish(t) /\ UNCHANGED <<content, winners>>
  /\ UNCHANGED <<occupant, gate, target, flagged, calls, reported, late>>

ReadWindow(t) ==
  /\ pc[t] = "aim" /\ target' = [target EXCEPT ![t] = occupant]
  /\ Go(t, IF occupant \in Runners THEN "pin" ELSE "announce")
  /\ UNCHANGED <<content, occupant, gate, flagged, history>>

Pin(t) ==
  /\ pc[t] = "pin" /\ Go(t, IF occupant = target[t] THEN "interrupt" ELSE "announce")
  /\ occupant' = IF occupant = target[t] /\ Fault # "no-pin" THEN Pinned ELSE occupant
  /\ UNCHANGED <<content, gate, target, flagged, history>>

Interrupt(t) ==
  /\ pc[t] = "interrupt" /\ Go(t, "unpin")
  /\ flagged' = flagged \cup {target[t]} /\ late' = (late \/ pc[target[t]] = "done")
  /\ UNCHANGED <<content, occupant, gate, target, calls, winners, reported>>

Unpin(t) ==
  /\ pc[t] = "unpin" /\ Go(t, "announce")
  /\ occupant' = IF Fault = "no-pin" THEN occupant ELSE target[t]
  /\ UNCHANGED <<content, gate, target, flagged, history>>

ReadGate(t) ==
  /\ pc[t] = "announce" /\ IF gate = "none" THEN Finish(t) ELSE Go(t, "release")
  /\ UNCHANGED <<content, occupant, gate, target, flagged, history>>

OpenGate(t) ==
  /\ pc[t] = "release" /\ gate' = "open" /\ Finish(t)
  /\ UNCHANGED <<content, occupant, target, flagged, history>>

CloseWindow(t) ==
  /\ pc[t] = "close" /\ occupant = t /\ occupant' = Nobody /\ Go(t, "done")
  /\ UNCHANGED <<content, gate, target, flagged, history>>

Look(t) ==
  /\ pc[t] \in {"look", "recheck"}
  /\ Go(t, IF ~Pending THEN "report" ELSE IF pc[t] = "look" THEN "find" ELSE "wait")
  /\ UNCHANGED <<content, occupant, gate, target, flagged, history>>

FindGate(t) ==
  /\ pc[t] = "find" /\ Go(t, IF gate = "none" THEN "install" ELSE "recheck")
  /\ UNCHANGED <<content, occupant, gate, target, flagged, history>>

InstallGate(t) ==
  /\ pc[t] = "install" /\ gate' = IF gate = "none" THEN "shut" ELSE gate
  /\ Go(t, IF Fault = "no-recheck" THEN "wait" ELSE "recheck")
  /\ UNCHANGED <<content, occupant, target, flagged, history>>

PassGate(t) ==
  /\ pc[t] = "wait" /\ gate = "open" /\ Go(t, "report")
  /\ UNCHANGED <<content, occupant, gate, target, flagged, history>>

Report(t) ==
  /\ pc[t] = "report" /\ reported' = reported \cup {content} /\ Go(t, "done")
  /\ UNCHANGED <<content, occupant, gate, target, flagged, calls, winners, late>>

Next ==
  \E t \in Threads :
    \/ OpenWindow(t) \/ ReadTask(t) \/ TaskReturns(t) \/ ReadContent(t) \/ Decide(t)
    \/ ReadWindow(t) \/ Pin(t) \/ Interrupt(t) \/ Unpin(t)
    \/ ReadGate(t) \/ OpenGate(t) \/ CloseWindow(t)
    \/ Look(t) \/ FindGate(t) \/ InstallGate(t) \/ PassGate(t) \/ Report(t)

Spec == Init /\ [][Next]_vars /\ WF_vars(Next)

-----------------------------------------------------------------------------
WriteOnce == [][Pending]_content
OneOutcome == Cardinality(winners) <= 1 /\ reported \subseteq {content} \ {"task"}
RunsAtMostOnce == calls <= 1
NoLateInterrupt == ~late

RunningTaskIsInterrupted ==
  \A c \in Cancellers \cap winners, r \in Runners :
    pc[c] = "done" /\ pc[r] = "call" => r \in flagged

EveryCallReturns == <>(\A t \in Threads : pc[t] = "done")
=============================================================================
