---------------------------- MODULE ReadWriteLock ----------------------------
(* ReadWriteSync's rules on the wait queue. Every thread locks and unlocks for ever. *)
EXTENDS Naturals, Sequences

CONSTANTS Readers,  \* read, and may take the read lock a second time
          Writers,  \* write, and may downgrade
          Fault

Threads == Readers \cup Writers

VARIABLES reads, writes,  \* the two halves of the state
          queue, woken, fair, pc,
          held,           \* each thread's read holds
          writing,        \* the threads that have been granted the write lock
          ahead           \* history: the writers that were queued as a reader's first lock began
vars == <<reads, writes, queue, woken, fair, pc, held, writing, ahead>>

Waiting    == {queue[i] : i \in DOMAIN queue}
IsFirst(t) == queue # <<>> /\ Head(queue) = t
Go(t, l)   == pc' = [pc EXCEPT ![t] = l]
Local(t, from, to) ==
  pc[t] = from /\ Go(t, to) /\ UNCHANGED <<reads, writes, queue, woken, fair, held, writing, ahead>>
WakeFirstOf(q) == IF q = <<>> THEN {} ELSE {Head(q)}

WantsRead(t) == t \in Readers \/ t \in writing
Refused(t)   == IF t \in Waiting THEN "park" ELSE "enqueue"
Holding(t)   == IF t \in Writers THEN "downgraded" ELSE IF held[t] = 1 THEN "reading" ELSE "readUnlock"

Init == /\ reads = 0 /\ writes = 0 /\ queue = <<>> /\ woken = {} /\ fair \in BOOLEAN
        /\ pc = [t \in Threads |-> "idle"] /\ held = [t \in Threads |-> 0] /\ writing = {}
        /\ ahead = [t \in Threads |-> {}]

MustQueue(t) ==
  IF WantsRead(t)
    THEN /\ IF fair THEN queue # <<>> ELSE Waiting \cap Writers # {} /\ Fault # "readers-barge"
         /\ t \notin writing /\ (held[t] = 0 \/ Fault = "reentry-queues")
    ELSE fair /\ queue # <<>>

\* A first lock, a reader's second, or the read lock that begins a downgrade.
Arrive(t) ==
  /\ pc[t] \in {"idle", "reading", "writing"} /\ Go(t, IF MustQueue(t) THEN "enqueue" ELSE "try")
  /\ ahead' = [ahead EXCEPT ![t] = IF t \in Readers /\ held[t] = 0 THEN Waiting \cap Writers ELSE {}]
  /\ UNCHANGED <<reads, writes, queue, woken, fair, held, writing>>

TryRead(t) ==
  /\ pc[t] = "try" /\ WantsRead(t)
  /\ IF writes = 0 \/ t \in writing
       THEN /\ reads' = IF Fault = "uncounted-downgrade" /\ t \in writing THEN reads ELSE reads + 1
            /\ held' = [held EXCEPT ![t] = @ + 1] /\ Go(t, "leave")
       ELSE Go(t, Refused(t)) /\ UNCHANGED <<reads, held>>
  /\ UNCHANGED <<writes, queue, woken, fair, writing, ahead>>

TryWrite(t) ==
  /\ pc[t] = "try" /\ ~WantsRead(t)
  /\ IF writes = 0 /\ (reads = 0 \/ Fault = "ignores-readers")
       THEN writes' = 1 /\ writing' = writing \cup {t} /\ Go(t, "leave")
       ELSE Go(t, Refused(t)) /\ UNCHANGED <<writes, writing>>
  /\ UNCHANGED <<reads, queue, woken, fair, held, ahead>>

Enqueue(t) ==
  /\ pc[t] = "enqueue" /\ queue' = Append(queue, t) /\ Go(t, "checkFirst")
  /\ UNCHANGED <<reads, writes, woken, fair, held, writing, ahead>>

CheckFirst(t) == Local(t, "checkFirst", IF IsFirst(t) THEN "try" ELSE "park")

Park(t) ==
  /\ pc[t] = "park" /\ t \in woken /\ woken' = woken \ {t} /\ Go(t, "checkFirst")
  /\ UNCHANGED <<reads, writes, queue, fair, held, writing, ahead>>

Leave(t) ==
  /\ pc[t] = "leave" /\ queue' = SelectSeq(queue, LAMBDA w : w # t)
  /\ woken' = (woken \ {t}) \cup IF t \in Waiting /\ held[t] > 0 THEN WakeFirstOf(queue') ELSE {}
  /\ Go(t, IF held[t] > 0 THEN Holding(t) ELSE "writing")
  /\ ahead' = [u \in Threads |-> IF u = t THEN {} ELSE ahead[u] \ {t}]
  /\ UNCHANGED <<reads, writes, fair, held, writing>>

WriteUnlock(t) ==
  /\ pc[t] \in {"writing", "downgraded"} /\ writes' = 0 /\ writing' = writing \ {t} /\ Go(t, "wake")
  /\ UNCHANGED <<reads, queue, woken, fair, held, ahead>>

AfterUnlock(holds) == IF holds > 0 THEN "readUnlock" ELSE "idle"
ReadUnlock(t) ==
  /\ pc[t] \in {"reading", "readUnlock"} /\ reads > 0
  /\ reads' = reads - 1 /\ held' = [held EXCEPT ![t] = @ - 1]
  /\ Go(t, IF reads' = 0 /\ writes = 0 THEN "wake" ELSE AfterUnlock(held'[t]))
  /\ UNCHANGED <<writes, queue, woken, fair, writing, ahead>>

WakeFirst(t) ==
  /\ pc[t] = "wake" /\ woken' = woken \cup WakeFirstOf(queue) /\ Go(t, AfterUnlock(held[t]))
  /\ UNCHANGED <<reads, writes, queue, fair, held, writing, ahead>>

Step(t) == \/ Arrive(t) \/ TryRead(t) \/ TryWrite(t) \/ Enqueue(t) \/ CheckFirst(t) \/ Park(t)
           \/ Leave(t) \/ WriteUnlock(t) \/ ReadUnlock(t) \/ WakeFirst(t)
Next == \E t \in Threads : Step(t)
Spec == Init /\ [][Next]_vars /\ \A t \in Threads : WF_vars(Step(t))

-----------------------------------------------------------------------------
\* A downgrader has a read hold before it gives up writing, so this covers downgrades too.
WriterAlone  == \A w \in writing : \A t \in Threads \ {w} : t \notin writing /\ held[t] = 0
NoOvertaking == \A t \in Readers : held[t] > 0 => ahead[t] = {}

WritersNotStarvedByReaders == (Waiting \cap Writers # {}) ~> (writing # {})
FairServesEveryone         == \A t \in Threads : (fair /\ t \in Waiting) ~> (t \notin Waiting)
=============================================================================
