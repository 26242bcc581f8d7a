------------------------- MODULE QueuedSynchronizer -------------------------
(* AbstractQueuedSynchronizer under a lock (exclusive) or a semaphore (shared). *)
EXTENDS Naturals, Sequences, FiniteSets

CONSTANTS Acquirers,  \* each acquires Rounds times, and in exclusive mode releases after each
          Releasers,  \* each adds a permit Releases times
          Quitters,   \* the acquirers that may time out, be interrupted or throw
          Rounds, Releases, Shared, Fault

Threads == Acquirers \cup Releasers
Initial == IF Shared THEN 0 ELSE 1
Nobody  == <<>>

VARIABLES free,    \* permits available; for a lock, 1 when it is free
          queue,   \* of waiters; a waiter is <<thread, round>>
          woken,   \* the waiters whose flag is set
          permit,  \* the threads that have been unparked
          fair,    \* chosen at the start
          pc, round,
          target,  \* the waiter that a thread is waking
          got,     \* the threads whose current call has acquired
          net,     \* history: permits added less permits taken, plus Offset
          ahead    \* history, when fair: who was queued as a thread's call began
vars == <<free, queue, woken, permit, fair, pc, round, target, got, net, ahead>>

Offset    == Cardinality(Threads) * Rounds
Me(t)     == <<t, round[t]>>
Waiting   == {queue[i] : i \in DOMAIN queue}
Queued(t) == Me(t) \in Waiting
First     == IF queue = <<>> THEN Nobody ELSE Head(queue)
Go(t, l)  == pc' = [pc EXCEPT ![t] = l]
Calls(t)  == IF t \in Acquirers THEN Rounds ELSE Releases
Entry(t)  == IF t \in Acquirers THEN "arrive" ELSE "release"

Init == /\ free = Initial /\ queue = <<>> /\ woken = {} /\ permit = {} /\ fair \in BOOLEAN
        /\ pc = [t \in Threads |-> Entry(t)] /\ round = [t \in Threads |-> 1]
        /\ target = [t \in Threads |-> Nobody] /\ got = {} /\ net = Offset
        /\ ahead = [t \in Threads |-> {}]

Arrive(t) ==
  /\ pc[t] = "arrive" /\ fair
  /\ Go(t, IF queue # <<>> /\ Fault # "barging" THEN "enqueue" ELSE "try")
  /\ ahead' = [ahead EXCEPT ![t] = Waiting]
  /\ UNCHANGED <<free, queue, woken, permit, fair, round, target, got, net>>

\* A fair lock that is held turns a newcomer away before it has looked at the queue.
TryAcquire(t) ==
  /\ pc[t] = "try" \/ (pc[t] = "arrive" /\ (~fair \/ (~Shared /\ free = 0)))
  /\ IF free > 0
       THEN /\ free' = free - 1 /\ net' = net - 1 /\ got' = got \cup {t}
            /\ Go(t, IF Queued(t) THEN "leave" ELSE "return")
       ELSE /\ Go(t, IF Queued(t) THEN "checkWoken" ELSE "enqueue")
            /\ UNCHANGED <<free, net, got>>
  /\ UNCHANGED <<queue, woken, permit, fair, round, target, ahead>>

Enqueue(t) ==
  /\ pc[t] = "enqueue" /\ queue' = Append(queue, Me(t)) /\ Go(t, "checkFirst")
  /\ UNCHANGED <<free, woken, permit, fair, round, target, got, net, ahead>>

Local(t, from, to) ==
  /\ pc[t] = from /\ Go(t, to)
  /\ UNCHANGED <<free, queue, woken, permit, fair, round, target, got, net, ahead>>

\* Whoever would start a queue may come back as a newcomer instead, any finite number of times.
Retry(t) == Local(t, "enqueue", IF queue = <<>> THEN "arrive" ELSE "enqueue")

CheckFirst(t) == Local(t, "checkFirst", IF First = Me(t) THEN "try" ELSE "checkWoken")
CheckWoken(t) == Local(t, "checkWoken", IF Me(t) \in woken THEN "rearm" ELSE "park")

Rearm(t) ==
  /\ pc[t] = "rearm" /\ woken' = woken \ {Me(t)}
  /\ Go(t, IF Fault = "no-recheck" THEN "park" ELSE "checkFirst")
  /\ UNCHANGED <<free, queue, permit, fair, round, target, got, net, ahead>>

Spin(t) == First = Me(t) /\ Local(t, "park", IF Me(t) \in woken THEN "checkFirst" ELSE "park")

Park(t) ==
  /\ pc[t] = "park" /\ t \in permit /\ permit' = permit \ {t} /\ Go(t, "checkFirst")
  /\ UNCHANGED <<free, queue, woken, fair, round, target, got, net, ahead>>

WakeSpuriously(t) == Local(t, "park", "checkFirst")

\* At "checkFirst" the waiter may just have used up a wake-up.
GiveUp(t) ==
  /\ t \in Quitters
  /\ IF Queued(t) THEN \E from \in {"park", "checkFirst", "try"} : Local(t, from, "leave")
                  ELSE Local(t, "arrive", "return")

PassesOn(t) == IF t \in got THEN Shared /\ Fault # "no-propagation"
                            ELSE Fault # "silent-cancel"
Leave(t) ==
  /\ pc[t] = "leave" /\ queue' = SelectSeq(queue, LAMBDA w : w # Me(t))
  /\ Go(t, IF PassesOn(t) THEN "readFirst" ELSE "return") /\ woken' = woken \ {Me(t)}
  /\ UNCHANGED <<free, permit, fair, round, target, got, net, ahead>>

Release(t) ==
  /\ pc[t] = "release" /\ free' = free + 1 /\ net' = net + 1 /\ got' = got \ {t}
  /\ Go(t, "readFirst")
  /\ UNCHANGED <<queue, woken, permit, fair, round, target, ahead>>

ReadFirst(t) ==
  /\ pc[t] = "readFirst" /\ target' = [target EXCEPT ![t] = First]
  /\ Go(t, IF First = Nobody THEN "return" ELSE "testWoken")
  /\ UNCHANGED <<free, queue, woken, permit, fair, round, got, net, ahead>>

\* The flag of a waiter that has left is not kept, so it may read either way.
TestWoken(t) == \/ target[t] \notin woken /\ Local(t, "testWoken", "setWoken")
                \/ target[t] \notin Waiting \ woken /\ Local(t, "testWoken", "return")

SetWoken(t) ==
  /\ pc[t] = "setWoken" /\ woken' = woken \cup ({target[t]} \cap Waiting) /\ Go(t, "unpark")
  /\ UNCHANGED <<free, queue, permit, fair, round, target, got, net, ahead>>

Unpark(t) ==
  /\ pc[t] = "unpark" /\ Go(t, "return")
  /\ permit' = permit \cup {u \in {target[t][1]} : pc[u] # "done"}
  /\ UNCHANGED <<free, queue, woken, fair, round, target, got, net, ahead>>

Return(t) ==
  /\ pc[t] = "return"
  /\ IF t \in got /\ ~Shared
       THEN Go(t, "release") /\ UNCHANGED <<round, got>>
       ELSE /\ Go(t, IF round[t] = Calls(t) THEN "done" ELSE Entry(t))
            /\ round' = [round EXCEPT ![t] = @ + 1] /\ got' = got \ {t}
  /\ target' = [target EXCEPT ![t] = Nobody] /\ ahead' = [ahead EXCEPT ![t] = {}]
  /\ permit' = {u \in permit : pc'[u] # "done"}
  /\ UNCHANGED <<free, queue, woken, fair, net>>

Step(t) == \/ Arrive(t) \/ TryAcquire(t) \/ Enqueue(t) \/ CheckFirst(t) \/ CheckWoken(t)
           \/ Rearm(t) \/ Park(t) \/ Leave(t) \/ Release(t) \/ ReadFirst(t) \/ TestWoken(t)
           \/ SetWoken(t) \/ Unpark(t) \/ Return(t)
MayStep(t) == Retry(t) \/ Spin(t) \/ WakeSpuriously(t) \/ GiveUp(t)
Finished == (\A t \in Threads : pc[t] = "done") /\ UNCHANGED vars
\* Return touches nothing shared, so taking it first loses no interleaving that matters.
Next == IF \E t \in Threads : pc[t] = "return"
          THEN \E t \in Threads : Return(t)
          ELSE Finished \/ \E t \in Threads : Step(t) \/ MayStep(t)
Spec == /\ Init /\ [][Next]_vars
        /\ \A t \in Threads : WF_vars(Step(t))
        /\ \A t \in Acquirers : SF_vars(Enqueue(t))

-----------------------------------------------------------------------------
Asleep(t) == pc[t] = "park" /\ t \notin permit

MutualExclusion   == ~Shared => Cardinality(got) + free = 1
PermitsConserved  == free + Offset = Initial + net
ArrivalOrder      == \A t \in got : ahead[t] \cap Waiting = {}
NothingLeftBehind == \A w \in Waiting : w = Me(w[1]) /\ pc[w[1]] \notin {"return", "release", "done"}
NoLostWakeUp      == (\A t \in Threads : pc[t] = "done" \/ Asleep(t)) => queue = <<>> \/ free = 0

\* Every call ends, except a wait for a permit that nobody adds.
Progress == <>[](\A t \in Threads : pc[t] = "done" \/ (Shared /\ free = 0 /\ Queued(t)))
=============================================================================
