----------------------------- MODULE ThreadPool -----------------------------
(* The life cycle of ThreadPoolExecutor. Each task is submitted by a       *)
(* thread of its own, and one more thread may shut the pool down. A step   *)
(* is one read of the state, one call of the queue, or the part of a hold  *)
(* of the lock up to its next such access.                                 *)
EXTENDS Naturals, Sequences, FiniteSets

CONSTANTS Tasks, Workers, Closer, Nobody, Cores, Max, Capacity, Fault

Running == 0  Shutdown == 1  Stop == 2  Tidying == 3  Terminated == 4
Threads == Tasks \cup Workers \cup {Closer}

VARIABLES
  core,    \* the core size, which is fixed in each behaviour
  stage, count, \* the published state
  queue,
  owner,   \* who holds the lock between two steps
  pc,
  held,    \* for each worker, the task that it has
  flagged, \* the workers whose interrupt flag is set
  fates,   \* history: for each task, how many fates it has met
  hooks    \* history: how often terminated() has run

state == <<stage, count>>
history == <<fates, hooks>>
vars == <<core, state, queue, owner, pc, held, flagged, history>>

Go(t, step) == pc' = [pc EXCEPT ![t] = step]
Meet(tasks) == fates' = [t \in Tasks |-> IF t \in tasks THEN fates[t] + 1 ELSE fates[t]]
Queued == {queue[i] : i \in DOMAIN queue}
Free == owner = Nobody
Floor == IF core = 0 THEN 1 ELSE core
Drained == stage >= Stop \/ (stage = Shutdown /\ queue = <<>>)
Started == {w \in Workers : pc[w] \notin {"unborn", "settle", "hook", "done"}}
InWindow == {w \in Workers : pc[w] \in {"look", "take", "poll", "leave", "expired"}}

Init ==
  /\ core \in Cores /\ stage = Running /\ count = 0 /\ queue = <<>> /\ owner = Nobody
  /\ pc = [t \in Threads |-> IF t \in Tasks THEN "execute"
                             ELSE IF t \in Workers THEN "unborn" ELSE "open"]
  /\ held = [w \in Workers |-> Nobody] /\ flagged = {}
  /\ fates = [t \in Tasks |-> 0] /\ hooks = 0

(* Submitters.                                                             *)
ReadState(t) ==
  /\ pc[t] = "execute"
  /\ Go(t, IF stage # Running THEN "reject" ELSE IF count < core THEN "core" ELSE "offer")
  /\ UNCHANGED <<core, state, queue, owner, held, flagged, history>>

Reserve(t) ==
  /\ pc[t] \in {"core", "maximum", "staff"} /\ Free
  /\ LET limit == CASE pc[t] = "core" -> core [] pc[t] = "maximum" -> Max [] OTHER -> Floor
         wanted == IF pc[t] = "staff" THEN ~Drained ELSE stage = Running
     IN IF wanted /\ count < limit
        THEN count' = count + 1 /\ Go(t, IF pc[t] = "staff" THEN "launch" ELSE "hand over")
        ELSE /\ Go(t, CASE pc[t] = "core" -> "offer" [] pc[t] = "maximum" -> "reject"
                        [] OTHER -> "done")
             /\ UNCHANGED count
  /\ UNCHANGED <<core, stage, queue, owner, held, flagged, history>>

Launch(t) ==
  /\ pc[t] \in {"launch", "hand over"} /\ Free
  /\ LET w == CHOOSE w \in Workers : pc[w] = "unborn"
     IN /\ pc' = [pc EXCEPT ![t] = "done", ![w] = IF pc[t] = "launch" THEN "idle" ELSE "clear"]
        /\ held' = [held EXCEPT ![w] = IF pc[t] = "launch" THEN Nobody ELSE t]
  /\ UNCHANGED <<core, state, queue, owner, flagged, history>>

Offer(t) ==
  /\ pc[t] = "offer"
  /\ IF Len(queue) < Capacity THEN queue' = Append(queue, t) /\ Go(t, "confirm")
                              ELSE UNCHANGED queue /\ Go(t, "maximum")
  /\ UNCHANGED <<core, state, owner, held, flagged, history>>

Confirm(t) ==
  /\ pc[t] = "confirm"
  /\ Go(t, IF stage # Running /\ Fault # "no-confirm" THEN "withdraw"
           ELSE IF count < Floor THEN "staff" ELSE "done")
  /\ UNCHANGED <<core, state, queue, owner, held, flagged, history>>

Withdraw(t) ==
  /\ pc[t] = "withdraw" /\ Go(t, IF Fault = "silent-withdraw" THEN "done" ELSE "settle")
  /\ queue' = SelectSeq(queue, LAMBDA other : other # t) /\ Meet({t} \cap Queued)
  /\ UNCHANGED <<core, state, owner, held, flagged, hooks>>

Reject(t) ==
  /\ pc[t] = "reject" /\ Meet({t}) /\ Go(t, "done")
  /\ UNCHANGED <<core, state, queue, owner, held, flagged, hooks>>

(* Workers.                                                                *)
OpenWindow(w) ==
  /\ pc[w] = "idle" /\ Go(w, "look")
  /\ UNCHANGED <<core, state, queue, owner, held, flagged, history>>

Look(w) ==
  /\ pc[w] = "look"
  /\ Go(w, IF Drained THEN "leave" ELSE IF count > core THEN "poll" ELSE "take")
  /\ UNCHANGED <<core, state, queue, owner, held, flagged, history>>

Take(w) ==
  /\ pc[w] \in {"take", "poll"} /\ queue # <<>> /\ Go(w, "taken")
  /\ held' = [held EXCEPT ![w] = Head(queue)] /\ queue' = Tail(queue)
  /\ UNCHANGED <<core, state, owner, flagged, history>>

Wake(w) ==
  /\ pc[w] \in {"take", "poll"} /\ w \in flagged /\ flagged' = flagged \ {w} /\ Go(w, "look")
  /\ UNCHANGED <<core, state, queue, owner, held, history>>

TimeOut(w) ==
  /\ pc[w] = "poll" /\ queue = <<>> /\ Go(w, "expired")
  /\ UNCHANGED <<core, state, queue, owner, held, flagged, history>>

Retire(w) ==
  /\ pc[w] \in {"leave", "expired"} /\ Free
  /\ IF Drained \/ (pc[w] = "expired" /\ count > core)
     THEN count' = count - 1 /\ owner' = w /\ Go(w, "last look")
     ELSE UNCHANGED <<count, owner>> /\ Go(w, IF count > core THEN "poll" ELSE "take")
  /\ UNCHANGED <<core, stage, queue, held, flagged, history>>

LastLook(w) ==
  /\ pc[w] = "last look"
  /\ IF count = 0 /\ stage < Stop /\ queue # <<>> /\ Fault # "no-last-look"
     THEN Go(w, "stay") /\ UNCHANGED <<owner, flagged>>
     ELSE Go(w, "settle") /\ owner' = Nobody /\ flagged' = flagged \ {w}
  /\ UNCHANGED <<core, state, queue, held, history>>

Stay(w) ==
  /\ pc[w] = "stay" /\ count' = count + 1 /\ owner' = Nobody
  /\ Go(w, IF count' > core THEN "poll" ELSE "take")
  /\ UNCHANGED <<core, stage, queue, held, flagged, history>>

ClearFlag(w) ==
  /\ pc[w] \in {"taken", "clear"} /\ flagged' = flagged \ {w} /\ Go(w, "restore")
  /\ UNCHANGED <<core, state, queue, owner, held, history>>

RestoreFlag(w) ==
  /\ pc[w] = "restore" /\ Go(w, "run")
  /\ flagged' = IF stage >= Stop /\ Fault # "no-restore" THEN flagged \cup {w} ELSE flagged
  /\ UNCHANGED <<core, state, queue, owner, held, history>>

Run(w) ==
  /\ pc[w] = "run" /\ Meet({held[w]}) /\ held' = [held EXCEPT ![w] = Nobody] /\ Go(w, "idle")
  /\ UNCHANGED <<core, state, queue, owner, flagged, hooks>>

(* The two shutdowns, and the way to the end.                              *)
Close(to) ==
  /\ pc[Closer] = "open" /\ Free /\ owner' = Closer /\ stage' = to /\ Go(Closer, "interrupt")
  /\ UNCHANGED <<core, count, queue, held, flagged, history>>

InterruptWorkers ==
  /\ pc[Closer] = "interrupt"
  /\ IF stage = Stop THEN flagged' = flagged \cup Started /\ Go(Closer, "drain") /\ UNCHANGED owner
     ELSE flagged' = flagged \cup InWindow /\ Go(Closer, "settle") /\ owner' = Nobody
  /\ UNCHANGED <<core, state, queue, held, history>>

Drain ==
  /\ pc[Closer] = "drain" /\ Meet(Queued) /\ queue' = <<>> /\ owner' = Nobody /\ Go(Closer, "settle")
  /\ UNCHANGED <<core, state, held, flagged, hooks>>

Settle(t) ==
  /\ pc[t] = "settle" /\ Free
  /\ LET due == stage \in {Shutdown, Stop} /\ Drained
     IN /\ IF due /\ count = 0 THEN stage' = Tidying /\ Go(t, "hook")
                               ELSE UNCHANGED stage /\ Go(t, "done")
        /\ IF due /\ InWindow # {} /\ Fault # "no-cascade"
           THEN \E w \in InWindow : flagged' = flagged \cup {w}
           ELSE UNCHANGED flagged
  /\ UNCHANGED <<core, count, queue, owner, held, history>>

Terminate(t) ==
  /\ pc[t] = "hook" /\ Free /\ hooks' = hooks + 1 /\ stage' = Terminated /\ Go(t, "done")
  /\ UNCHANGED <<core, count, queue, owner, held, flagged, fates>>

Step ==
  \/ \E t \in Tasks :
       ReadState(t) \/ Reserve(t) \/ Launch(t) \/ Offer(t) \/ Confirm(t) \/ Withdraw(t) \/ Reject(t)
  \/ \E w \in Workers :
       \/ OpenWindow(w) \/ Look(w) \/ Take(w) \/ Wake(w) \/ Retire(w) \/ LastLook(w) \/ Stay(w)
       \/ ClearFlag(w) \/ RestoreFlag(w) \/ Run(w)
  \/ InterruptWorkers \/ Drain \/ \E t \in Threads : Settle(t) \/ Terminate(t)

Next == Step \/ Close(Shutdown) \/ Close(Stop) \/ \E w \in Workers : TimeOut(w)
Spec == Init /\ [][Next]_vars /\ WF_vars(Step)

-----------------------------------------------------------------------------
Returned == \A t \in Tasks : pc[t] = "done"

OneFate == \A t \in Tasks : fates[t] <= 1 /\ (Returned /\ stage >= Tidying => fates[t] = 1)
QueueIsAttended == Returned /\ Free /\ queue # <<>> => count > 0
WithinMaximum == Cardinality(Started) <= Max
TerminatesOnce == hooks <= 1 /\ (stage >= Tidying => Started = {})
OnlyAdvances == [][stage' > stage]_stage

InterruptedOnlyIfStopped == \A w \in flagged : pc[w] = "run" => stage >= Stop
InterruptedIfStopped ==
  stage = Stop /\ pc[Closer] # "interrupt" => \A w \in Workers : pc[w] = "run" => w \in flagged

EverythingEnds == <>[]((\A t \in Tasks : fates[t] = 1) /\ stage \in {Running, Terminated})
=============================================================================
