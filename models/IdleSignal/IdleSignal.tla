------------------------------ MODULE IdleSignal ------------------------------
(* How ForkJoinPool's workers start, rest, block and retire, and how a new    *)
(* task gets one going. Each producer submits one task. The tasks of Blockers *)
(* make a managed block that lasts until every other kind of task has run.    *)
EXTENDS Naturals, Sequences, FiniteSets

CONSTANTS Producers, Blockers, Workers, Parallelism, Fault

VARIABLES queue,    \* the tasks that wait, oldest first
          counts,   \* PoolControl.counts, from which the demand follows
          locked,   \* whether a resting worker holds the pool's lock
          idle,     \* the idle stack, newest first
          status,   \* Worker.status, or "unused"
          permit,   \* each worker's permit to leave park
          pc,       \* each thread's place
          target,   \* the worker that a signaller is about to unpark or start
          ran       \* the tasks that have been taken
vars == <<queue, counts, locked, idle, status, permit, pc, target, ran>>
Threads == Producers \cup Workers
None == "none"

Init == /\ queue = <<>> /\ counts = [running |-> 0, idle |-> 0, blocked |-> 0] /\ locked = FALSE /\ idle = <<>>
        /\ status = [w \in Workers |-> "unused"] /\ permit = [w \in Workers |-> FALSE] /\ ran = {}
        /\ pc = [t \in Threads |-> IF t \in Producers THEN "push" ELSE "unborn"]
        /\ target = [t \in Threads |-> None]

Total == counts.running + counts.idle + counts.blocked
More == counts.running < Parallelism /\ (counts.idle > 0 \/ Total < Cardinality(Workers))
Fewer == counts.running > Parallelism
Moved(from, to) == [counts EXCEPT ![from] = @ - 1, ![to] = @ + 1]
Without(w) == SelectSeq(idle, LAMBDA other : other # w)
Go(t, next) == pc' = [pc EXCEPT ![t] = next]
AfterSignal(t) == IF t \in Producers THEN "done" ELSE "blocked"

Push(p) == /\ pc[p] = "push" /\ queue' = Append(queue, p) /\ Go(p, "demand")
           /\ UNCHANGED <<counts, locked, idle, status, permit, target, ran>>
ReadDemand(t) ==
  /\ pc[t] = "demand" /\ Go(t, IF ~More THEN AfterSignal(t) ELSE IF t \in Producers THEN "add" ELSE "look")
  /\ UNCHANGED <<queue, counts, locked, idle, status, permit, target, ran>>
AddWorker(t) ==
  /\ pc[t] = "add" /\ ~locked /\ UNCHANGED <<queue, locked, permit, ran>>
  /\ IF ~More THEN Go(t, AfterSignal(t)) /\ UNCHANGED <<counts, idle, status, target>>
     ELSE LET w == IF idle # <<>> THEN Head(idle) ELSE CHOOSE new \in Workers : status[new] = "unused"
          IN /\ counts' = IF idle # <<>> THEN Moved("idle", "running") ELSE [counts EXCEPT !.running = @ + 1]
             /\ idle' = Without(w) /\ status' = [status EXCEPT ![w] = "running"]
             /\ target' = [target EXCEPT ![t] = w] /\ Go(t, IF idle # <<>> THEN "unpark" ELSE "start")
Unpark(t) ==
  /\ pc[t] = "unpark" /\ permit' = [permit EXCEPT ![target[t]] = TRUE] /\ Go(t, AfterSignal(t))
  /\ target' = [target EXCEPT ![t] = None] /\ UNCHANGED <<queue, counts, locked, idle, status, ran>>
StartThread(t) ==
  /\ pc[t] = "start" /\ pc' = [pc EXCEPT ![t] = AfterSignal(t), ![target[t]] = "loop"]
  /\ target' = [target EXCEPT ![t] = None] /\ UNCHANGED <<queue, counts, locked, idle, status, permit, ran>>

CheckSurplus(w) == /\ pc[w] = "loop" /\ Go(w, IF Fewer THEN "rest" ELSE "steal")
                   /\ UNCHANGED <<queue, counts, locked, idle, status, permit, target, ran>>
Steal(w) ==
  /\ pc[w] = "steal" /\ UNCHANGED <<counts, locked, idle, status, permit, target>>
  /\ IF queue = <<>> THEN Go(w, "rest") /\ UNCHANGED <<queue, ran>>
     ELSE /\ queue' = Tail(queue) /\ ran' = ran \cup {Head(queue)}
          /\ Go(w, IF Head(queue) \in Blockers THEN "block" ELSE "loop")
Rest(w) ==
  /\ pc[w] = "rest" /\ ~locked /\ locked' = TRUE /\ counts' = Moved("running", "idle")
  /\ idle' = <<w>> \o idle /\ status' = [status EXCEPT ![w] = "idle"] /\ Go(w, "second look")
  /\ UNCHANGED <<queue, permit, target, ran>>
SecondLook(w) ==
  /\ pc[w] = "second look" /\ UNCHANGED <<queue, counts, idle, status, permit, target, ran>>
  /\ IF More /\ queue # <<>> /\ Fault # "no-second-look"
       THEN Go(w, "resume") /\ UNCHANGED locked ELSE Go(w, "sleep") /\ locked' = FALSE
Resume(w) ==
  /\ pc[w] = "resume" /\ locked' = FALSE /\ counts' = Moved("idle", "running") /\ idle' = Without(w)
  /\ status' = [status EXCEPT ![w] = "running"] /\ Go(w, "loop") /\ UNCHANGED <<queue, permit, target, ran>>
ReadStatus(w) == /\ pc[w] = "sleep" /\ Go(w, IF status[w] = "idle" THEN "park" ELSE "loop")
                 /\ UNCHANGED <<queue, counts, locked, idle, status, permit, target, ran>>
Wake(w) == /\ pc[w] = "park" /\ permit[w] /\ permit' = [permit EXCEPT ![w] = FALSE] /\ Go(w, "sleep")
           /\ UNCHANGED <<queue, counts, locked, idle, status, target, ran>>
TimeOut(w) ==
  /\ pc[w] = "park" /\ ~locked /\ UNCHANGED <<queue, locked, permit, target, ran>>
  /\ IF status[w] = "idle"
       THEN /\ counts' = [counts EXCEPT !.idle = @ - 1] /\ idle' = Without(w)
            /\ status' = [status EXCEPT ![w] = "unused"] /\ Go(w, "unborn")
       ELSE Go(w, IF Fault = "retire-when-signalled" THEN "done" ELSE "loop") /\ UNCHANGED <<counts, idle, status>>

Block(w) == /\ pc[w] = "block" /\ ~locked /\ counts' = Moved("running", "blocked")
            /\ Go(w, IF Fault = "silent-block" THEN "blocked" ELSE "demand")
            /\ UNCHANGED <<queue, locked, idle, status, permit, target, ran>>
LookForWork(w) == /\ pc[w] = "look" /\ Go(w, IF queue # <<>> THEN "add" ELSE "blocked")
                  /\ UNCHANGED <<queue, counts, locked, idle, status, permit, target, ran>>
Unblock(w) == /\ pc[w] = "blocked" /\ Producers \ Blockers \subseteq ran /\ ~locked
              /\ counts' = Moved("blocked", "running") /\ Go(w, "loop")
              /\ UNCHANGED <<queue, locked, idle, status, permit, target, ran>>

Step(t) == \/ Push(t) \/ ReadDemand(t) \/ AddWorker(t) \/ Unpark(t) \/ StartThread(t) \/ CheckSurplus(t) \/ Steal(t)
           \/ Rest(t) \/ SecondLook(t) \/ Resume(t) \/ ReadStatus(t) \/ Wake(t) \/ Block(t) \/ LookForWork(t) \/ Unblock(t)
Next == (\E t \in Threads : Step(t)) \/ (\E w \in Workers : TimeOut(w)) \/ UNCHANGED vars
Spec == Init /\ [][Next]_vars /\ WF_vars(\E t \in Threads : Step(t))

CountsAreRight == /\ Total = Cardinality({w \in Workers : status[w] # "unused"})
                  /\ counts.idle = Len(idle) /\ counts.running >= 0
EveryTaskRuns == <>(ran = Producers)
=============================================================================
