----------------------------- MODULE StampedLock -----------------------------
(* A sequence lock whose word also counts readers, its queue, and two fields that it guards. *)
EXTENDS Naturals, Sequences, FiniteSets

CONSTANTS Readers, Writers, Optimists,
          Converters,  \* the threads that may convert their stamps
          Quitters,    \* the threads that may give up a wait
          MaxReads,    \* the read holds that the word can count; a batch is one
          ForEver,     \* if so, threads come back, and the version and the fields stay 0
          Fault

Threads == Readers \cup Writers \cup Optimists

VARIABLES state, spilled, monitor, x, y, queue, woken,
          me  \* each thread's locals, and in hold the history of what it has been granted
word   == <<state, spilled, monitor>>
fields == <<x, y>>
line   == <<queue, woken>>
vars   == <<word, fields, line, me>>

Free(version) == [version |-> version, writer |-> FALSE, marked |-> FALSE, reads |-> 0]
Idle == [pc |-> "idle", goal |-> "none", hold |-> "none", seen |-> Free(0), stamp |-> 0, copy |-> <<>>]
Done == IF ForEver THEN Idle ELSE [Idle EXCEPT !.pc = "done"]

At(t, pc)      == me[t].pc = pc
Become(t, new) == me' = [me EXCEPT ![t] = new]
Go(t, pc)      == me' = [me EXCEPT ![t].pc = pc]
Waiting        == {queue[i] : i \in DOMAIN queue}
After(version) == IF ForEver THEN 0 ELSE version + 1
IsCurrent(t)   == state.version = me[t].stamp /\ (~state.writer \/ Fault = "ignores-writer")
Refused(t)     == IF t \in Waiting THEN "park" ELSE "enqueue"
Inside(t, pc)  == IF t \in Waiting THEN "leave" ELSE pc
Unlocking(t)   == [me[t] EXCEPT !.pc = "load", !.goal = "endRead"]

Init == /\ state = Free(0) /\ spilled = 0 /\ monitor = {} /\ x = 0 /\ y = 0
        /\ queue = <<>> /\ woken = {} /\ me = [t \in Threads |-> Idle]

Arrive(t) ==
  /\ At(t, "idle") /\ t \notin Optimists /\ UNCHANGED <<word, fields, line>>
  /\ LET defers == t \in Readers /\ Waiting \cap Writers # {} /\ Fault # "readers-barge"
     IN Become(t, [Idle EXCEPT !.pc = IF defers THEN "enqueue" ELSE "load",
                               !.goal = IF t \in Readers THEN "read" ELSE "write"])

ReadStamp(t) ==
  /\ At(t, "idle") /\ t \in Optimists /\ UNCHANGED <<word, fields, line>>
  /\ Become(t, IF state.writer THEN Done ELSE [Idle EXCEPT !.pc = "readX", !.stamp = state.version])

Load(t) ==
  /\ At(t, "load") /\ UNCHANGED <<word, fields, line>>
  /\ LET goal == me[t].goal
         pc == CASE goal = "write"   -> IF state = Free(state.version) THEN "takeWrite" ELSE Refused(t)
                 [] goal = "endRead" -> IF state.reads = 0 THEN "enter" ELSE "removeReader"
                 [] OTHER -> IF state.writer THEN Refused(t)
                             ELSE IF state.reads = MaxReads THEN "enter" ELSE "addReader"
     IN Become(t, IF goal = "toRead" /\ ~IsCurrent(t) THEN Done
                  ELSE [me[t] EXCEPT !.pc = pc, !.seen = state,
                                     !.stamp = IF goal \in {"read", "write"} THEN state.version ELSE @])

TakeWrite(t) ==
  /\ At(t, "takeWrite") /\ UNCHANGED <<spilled, monitor, fields, line>>
  /\ IF state = me[t].seen
        \/ (Fault = "stale-upgrade" /\ me[t].goal = "toWrite" /\ state = Free(state.version))
       THEN /\ state' = [Free(state.version) EXCEPT !.writer = TRUE]
            /\ Become(t, [me[t] EXCEPT !.pc = Inside(t, "writeX"), !.hold = "write"])
       ELSE /\ UNCHANGED state
            /\ IF me[t].goal = "write" THEN Go(t, Refused(t))
               ELSE Become(t, IF me[t].hold = "read" THEN Unlocking(t) ELSE Done)

\* A compare-and-set of the word as it was last read. If it fails, the thread reads it again.
Cas(t, next, locals) == IF state = me[t].seen THEN state' = next /\ Become(t, locals)
                                              ELSE UNCHANGED state /\ Go(t, "load")

AddReader(t) ==
  /\ At(t, "addReader") /\ UNCHANGED <<spilled, monitor, fields, line>>
  /\ Cas(t, [state EXCEPT !.reads = @ + 1],
         [me[t] EXCEPT !.pc = Inside(t, IF t \in Optimists THEN "decide" ELSE "readX"), !.hold = "read"])

RemoveReader(t) ==
  /\ At(t, "removeReader") /\ UNCHANGED <<spilled, monitor, fields, line>>
  /\ Cas(t, [state EXCEPT !.reads = @ - 1],
         IF state.reads = 1 /\ ~state.marked THEN [Idle EXCEPT !.pc = "wake"] ELSE Done)

EnterMonitor(t) ==
  /\ At(t, "enter") /\ monitor = {} /\ monitor' = {t} /\ Go(t, "move")
  /\ UNCHANGED <<state, spilled, fields, line>>

MoveBatch(t) ==
  /\ At(t, "move") /\ UNCHANGED <<spilled, monitor, fields, line>>
  /\ IF state # me[t].seen THEN UNCHANGED state /\ Go(t, "exit")
     ELSE IF me[t].goal = "endRead"
       THEN state' = [state EXCEPT !.reads = 1, !.marked = spilled > 1] /\ Go(t, "refilled")
       ELSE state' = [state EXCEPT !.reads = @ - 1, !.marked = Fault # "unmarked-spill"] /\ Go(t, "spilled")

ExitMonitor(t) ==
  /\ me[t].pc \in {"exit", "spilled", "refilled"} /\ monitor' = {} /\ Go(t, "load")
  /\ spilled' = CASE At(t, "spilled") -> spilled + 1 [] At(t, "refilled") -> spilled - 1 [] OTHER -> spilled
  /\ UNCHANGED <<state, fields, line>>

ReadX(t) == /\ At(t, "readX") /\ Become(t, [me[t] EXCEPT !.pc = "readY", !.copy = <<x>>])
            /\ UNCHANGED <<word, fields, line>>
ReadY(t) == /\ At(t, "readY") /\ Become(t, [me[t] EXCEPT !.pc = "decide", !.copy = Append(@, y)])
            /\ UNCHANGED <<word, fields, line>>
WriteX(t) == At(t, "writeX") /\ x' = After(x) /\ Go(t, "writeY") /\ UNCHANGED <<word, y, line>>
WriteY(t) == At(t, "writeY") /\ y' = After(y) /\ Go(t, "endWrite") /\ UNCHANGED <<word, x, line>>

Validate(t) ==
  /\ At(t, "decide") /\ me[t].hold = "none" /\ UNCHANGED <<word, fields, line>>
  /\ Become(t, IF IsCurrent(t) THEN [me[t] EXCEPT !.pc = "validated"] ELSE Done)

\* Touches nothing shared. An upgrade expects the state that its stamp spells out.
Decide(t) ==
  /\ At(t, "decide") /\ UNCHANGED <<word, fields, line>>
  /\ \/ me[t].hold = "read" /\ Become(t, Unlocking(t))
     \/ /\ t \in Converters /\ me[t].hold = "none"
        /\ Become(t, [me[t] EXCEPT !.pc = "load", !.goal = "toRead"])
     \/ /\ t \in Converters
        /\ Become(t, [me[t] EXCEPT !.pc = "takeWrite", !.goal = "toWrite",
                        !.seen = [Free(me[t].stamp) EXCEPT !.reads = IF me[t].hold = "read" THEN 1 ELSE 0]])

EndWrite(t) ==
  /\ At(t, "endWrite") /\ UNCHANGED <<spilled, monitor, fields, line>>
  /\ LET version == After(state.version) IN
     \/ state' = Free(version) /\ Become(t, [Idle EXCEPT !.pc = "wake"])
     \/ /\ t \in Converters \cap Writers /\ state' = [Free(version) EXCEPT !.reads = 1]
        /\ Become(t, [Idle EXCEPT !.pc = "wake", !.hold = "read", !.stamp = version, !.goal = "endRead"])

Enqueue(t) ==
  /\ At(t, "enqueue") /\ queue' = Append(queue, t) /\ Go(t, "checkFirst")
  /\ UNCHANGED <<word, fields, woken>>

CheckFirst(t) == /\ At(t, "checkFirst") /\ Go(t, IF Head(queue) = t THEN "load" ELSE "park")
                 /\ UNCHANGED <<word, fields, line>>

Park(t) == /\ At(t, "park") /\ t \in woken /\ woken' = woken \ {t} /\ Go(t, "checkFirst")
           /\ UNCHANGED <<word, fields, queue>>

GiveUp(t) == t \in Quitters /\ At(t, "park") /\ Go(t, "leave") /\ UNCHANGED <<word, fields, line>>

Leave(t) ==
  /\ At(t, "leave") /\ queue' = SelectSeq(queue, LAMBDA w : w # t) /\ woken' = woken \ {t}
  /\ UNCHANGED <<word, fields>>
  /\ Go(t, IF me[t].hold = "write" THEN "writeX" ELSE "wake")

WakeFirst(t) ==
  /\ At(t, "wake") /\ woken' = woken \cup (IF queue = <<>> THEN {} ELSE {Head(queue)})
  /\ UNCHANGED <<word, fields, queue>>
  /\ IF me[t].hold = "none" THEN Become(t, Done)
     ELSE Go(t, IF me[t].goal = "endRead" THEN "load" ELSE "readX")

Step(t) == \/ Arrive(t) \/ ReadStamp(t) \/ Load(t) \/ TakeWrite(t) \/ AddReader(t) \/ RemoveReader(t)
           \/ EnterMonitor(t) \/ MoveBatch(t) \/ ExitMonitor(t) \/ ReadX(t) \/ ReadY(t) \/ WriteX(t)
           \/ WriteY(t) \/ Validate(t) \/ Decide(t) \/ EndWrite(t) \/ Enqueue(t) \/ CheckFirst(t)
           \/ Park(t) \/ Leave(t) \/ WakeFirst(t)
Finished == (\A t \in Threads : At(t, "done") \/ At(t, "validated")) /\ UNCHANGED vars
Next == Finished \/ \E t \in Threads : Step(t) \/ GiveUp(t)
Spec == Init /\ [][Next]_vars /\ \A t \in Threads : WF_vars(Step(t))

-----------------------------------------------------------------------------
Holding(kind) == {t \in Threads : me[t].hold = kind}

WriterAlone  == \A w \in Holding("write") : \A t \in Threads \ {w} : me[t].hold = "none"
HoldsCounted == monitor = {} => /\ state.reads + spilled = Cardinality(Holding("read"))
                                /\ state.marked = (spilled > 0)
ReadsConsistent ==
  \A t \in Threads : Len(me[t].copy) = 2 /\ (At(t, "validated") \/ me[t].hold # "none")
                       => me[t].copy = <<me[t].stamp, me[t].stamp>>
ConversionsAtomic == \A t \in Threads : me[t].hold # "none" => me[t].stamp = state.version

WriterNotStarved == \A w \in Writers : (w \in Waiting) ~> (w \notin Waiting)
=============================================================================
