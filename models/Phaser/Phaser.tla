------------------------------- MODULE Phaser -------------------------------
(* A root phaser and one child. A step is one shared access. Each thread uses one tier, and makes *)
(* any calls that are legal for it: it registers if it has no party, and arrives once a phase.    *)
EXTENDS Naturals, FiniteSets

CONSTANTS AtRoot, AtChild,  \* the threads of each tier
          Members,          \* those that begin with a party
          Calls,            \* how many calls they make in all
          MayForce, Fault
Threads == AtRoot \cup AtChild

VARIABLES word,     \* the packed state of "root" and of "child"
          lock,     \* the child's monitor
          stack,    \* the waiters that are not released
          forced,   \* forceTermination: "no", "releasing" or "done"
          local,    \* for each thread: pc, call, tier, the word it has seen, and the phase it awaits
          calls,
          due,      \* history: the phase in which a thread's party must next arrive, or None
          hooks     \* history: the phases for which onAdvance has been called
vars == <<word, lock, stack, forced, local, calls, due, hooks>>

None == 99
Open(phase, parties) == [phase |-> phase, over |-> FALSE, parties |-> parties, arrivals |-> 0]
Complete(w) == w.arrivals > 0 /\ w.arrivals >= w.parties
Empty(w)    == w.parties = 0 /\ w.arrivals = 0
IsOpen(w)   == ~w.over /\ ~Complete(w)
Home(t)     == IF t \in AtRoot THEN "root" ELSE "child"
Idle        == [pc |-> "idle", call |-> "none", tier |-> "root", seen |-> Open(0, 0), phase |-> 0]

Init == /\ LET below == Cardinality(Members \cap AtChild)
               above == Cardinality(Members \cap AtRoot) + (IF below > 0 THEN 1 ELSE 0)
           IN word = [root |-> Open(0, above), child |-> Open(0, below)]
        /\ lock = {} /\ stack = {} /\ forced = "no" /\ hooks = {}
        /\ local = [t \in Threads |-> Idle] /\ calls = 0
        /\ due = [t \in Threads |-> IF t \in Members THEN 0 ELSE None]

At(t, pc)   == local[t].pc = pc
Become(t, l) == local' = [local EXCEPT ![t] = l]
Go(t, pc)   == Become(t, [local[t] EXCEPT !.pc = pc])
Await(t, p) == Become(t, [Idle EXCEPT !.pc = "look", !.call = local[t].call, !.phase = p])
Start(t, call, tier) == [Idle EXCEPT !.pc = "read", !.call = call, !.tier = tier]
Retry(t)    == Become(t, Start(t, local[t].call, local[t].tier))
Unchanged(t) == word[local[t].tier] = local[t].seen
Write(t, w) == word' = [word EXCEPT ![local[t].tier] = w]

Begin(t) ==
  /\ At(t, "idle") /\ calls < Calls /\ calls' = calls + 1
  /\ \E call \in IF due[t] = None THEN {"register"} ELSE {"meet", "leave"} :
       Become(t, Start(t, call, Home(t)))
  /\ UNCHANGED <<word, lock, stack, forced, due, hooks>>

\* What a thread does with a word that is as of the root's phase.
Decide(t, w) ==
  LET l == [local[t] EXCEPT !.seen = w] IN
  IF l.call # "register" THEN Become(t, IF w.over THEN Idle ELSE [l EXCEPT !.pc = "arrive"])
  ELSE IF l.tier = "child" /\ Empty(w) THEN Become(t, [l EXCEPT !.pc = "lock"])
  ELSE IF IsOpen(w) \/ (Fault = "joins-complete" /\ ~w.over) THEN Become(t, [l EXCEPT !.pc = "add"])
  ELSE IF t \in lock THEN Become(t, [l EXCEPT !.pc = "unlock"])
  ELSE IF w.over THEN Become(t, Idle) ELSE Await(t, w.phase)

Read(t) ==
  /\ At(t, "read")
  /\ IF local[t].tier = "root" THEN Decide(t, word.root)
     ELSE Become(t, [local[t] EXCEPT !.pc = "compare", !.seen = word.child])
  /\ UNCHANGED <<word, lock, stack, forced, calls, due, hooks>>

ReadRootPhase(t) ==
  /\ At(t, "compare")
  /\ LET w == local[t].seen  r == word.root IN
     IF w.phase = r.phase /\ w.over = r.over THEN Decide(t, w)
     ELSE Become(t, [local[t] EXCEPT !.pc = IF r.over THEN "mark" ELSE "reopen", !.phase = r.phase])
  /\ UNCHANGED <<word, lock, stack, forced, calls, due, hooks>>

CatchUp(t) ==
  /\ At(t, "mark") \/ At(t, "reopen")
  /\ LET l == local[t] IN
     IF Unchanged(t)
       THEN Write(t, IF l.pc = "mark" THEN [l.seen EXCEPT !.phase = l.phase, !.over = TRUE]
                     ELSE Open(l.phase, l.seen.parties))
       ELSE UNCHANGED word
  /\ Retry(t) /\ UNCHANGED <<lock, stack, forced, calls, due, hooks>>

AddParty(t) ==
  /\ At(t, "add")
  /\ IF ~Unchanged(t) THEN Retry(t) /\ UNCHANGED <<word, due>>
     ELSE /\ Write(t, [local[t].seen EXCEPT !.parties = @ + 1])
          /\ due' = [due EXCEPT ![t] = local[t].seen.phase]
          /\ IF t \in lock THEN Go(t, "fill") ELSE Become(t, Idle)
  /\ UNCHANGED <<lock, stack, forced, calls, hooks>>

Lock(t) == /\ At(t, "lock") /\ lock = {} /\ lock' = {t} /\ Go(t, "recheck")
           /\ UNCHANGED <<word, stack, forced, calls, due, hooks>>

Recheck(t) ==
  /\ At(t, "recheck")
  /\ IF Empty(word.child) \/ Fault = "joins-twice" THEN Become(t, Start(t, "register", "root"))
     ELSE Go(t, "unlock")
  /\ UNCHANGED <<word, lock, stack, forced, calls, due, hooks>>

FillChild(t) ==
  /\ At(t, "fill") /\ word' = [word EXCEPT !.child = Open(local[t].seen.phase, 1)] /\ Go(t, "unlock")
  /\ UNCHANGED <<lock, stack, forced, calls, due, hooks>>

Unlock(t) ==
  /\ At(t, "unlock") /\ lock' = {}
  /\ LET l == local[t] IN
     IF l.tier = "child" THEN Retry(t)
     ELSE IF due[t] # None \/ l.seen.over THEN Become(t, Idle) ELSE Await(t, l.seen.phase)
  /\ UNCHANGED <<word, stack, forced, calls, due, hooks>>

\* "pass" is the arrival of a complete child whose last party has left, and so does not wait.
Return(t, phase) == IF local[t].call = "meet" THEN Await(t, phase) ELSE Become(t, Idle)
Arrive(t) ==
  /\ At(t, "arrive")
  /\ LET l == local[t]
         w == IF l.call # "leave" THEN [l.seen EXCEPT !.arrivals = @ + 1]
              ELSE [l.seen EXCEPT !.parties = @ - 1,
                                  !.arrivals = IF l.seen.parties = 1 /\ l.tier = "root" THEN 1 ELSE @]
     IN IF ~Unchanged(t) THEN Retry(t) /\ UNCHANGED <<word, due>>
        ELSE /\ Write(t, w)
             /\ due' = IF l.tier # Home(t) THEN due
                       ELSE [due EXCEPT ![t] = IF l.call = "leave" THEN None ELSE w.phase + 1]
             /\ IF w.arrivals < w.parties THEN Return(t, w.phase)
                ELSE IF l.tier = "root" THEN Become(t, [l EXCEPT !.pc = "hook", !.seen = w])
                ELSE Become(t, Start(t, IF l.call = "leave" /\ ~Empty(w) THEN "pass" ELSE l.call, "root"))
  /\ UNCHANGED <<lock, stack, forced, calls, hooks>>

OnAdvance(t) ==
  /\ At(t, "hook") /\ hooks' = hooks \cup {local[t].seen.phase} /\ Go(t, "advance")
  /\ UNCHANGED <<word, lock, stack, forced, calls, due>>

Advance(t) ==
  /\ At(t, "advance") /\ Go(t, "release")
  /\ LET w == local[t].seen IN
     IF ~Unchanged(t) /\ Fault # "blind-advance" THEN UNCHANGED word
     ELSE Write(t, IF w.parties = 0 THEN [w EXCEPT !.phase = @ + 1, !.over = TRUE]
                   ELSE Open(w.phase + 1, w.parties))
  /\ UNCHANGED <<lock, stack, forced, calls, due, hooks>>

Release(t) == /\ At(t, "release") /\ stack' = {} /\ Become(t, Idle)
              /\ UNCHANGED <<word, lock, forced, calls, due, hooks>>

Ended(t)  == word.root.over \/ word.root.phase # local[t].phase
Resume(t) == Become(t, IF local[t].call = "register" THEN Start(t, "register", Home(t)) ELSE Idle)

Look(t) == /\ At(t, "look") /\ IF Ended(t) THEN Resume(t) ELSE Go(t, "push")
           /\ UNCHANGED <<word, lock, stack, forced, calls, due, hooks>>

Push(t) == /\ At(t, "push") /\ stack' = stack \cup {t}
           /\ Go(t, IF Fault = "no-second-look" THEN "parked" ELSE "check")
           /\ UNCHANGED <<word, lock, forced, calls, due, hooks>>

LookAgain(t) == /\ At(t, "check") /\ Go(t, IF Ended(t) THEN "remove" ELSE "parked")
                /\ UNCHANGED <<word, lock, stack, forced, calls, due, hooks>>

Wake(t) == /\ At(t, "parked") /\ t \notin stack /\ Go(t, "look")
           /\ UNCHANGED <<word, lock, stack, forced, calls, due, hooks>>

Remove(t) == /\ At(t, "remove") /\ stack' = stack \ {t} /\ Resume(t)
             /\ UNCHANGED <<word, lock, forced, calls, due, hooks>>

Terminate == /\ MayForce /\ forced = "no" /\ forced' = "releasing"
             /\ word' = [word EXCEPT !.root.over = TRUE]
             /\ UNCHANGED <<lock, stack, local, calls, due, hooks>>

ReleaseTerminated == /\ forced = "releasing" /\ forced' = "done" /\ stack' = {}
                     /\ UNCHANGED <<word, lock, local, calls, due, hooks>>

Step(t) == \/ Begin(t) \/ Read(t) \/ ReadRootPhase(t) \/ CatchUp(t)
           \/ AddParty(t) \/ Lock(t) \/ Recheck(t) \/ FillChild(t) \/ Unlock(t)
           \/ Arrive(t) \/ OnAdvance(t) \/ Advance(t) \/ Release(t)
           \/ Look(t) \/ Push(t) \/ LookAgain(t) \/ Wake(t) \/ Remove(t)
AtRest  == /\ forced # "releasing"
           /\ \A t \in Threads : At(t, "idle") \/ (At(t, "parked") /\ t \in stack)
Next == Terminate \/ ReleaseTerminated \/ (AtRest /\ UNCHANGED vars) \/ \E t \in Threads : Step(t)
Spec == Init /\ [][Next]_vars /\ WF_vars(ReleaseTerminated) /\ \A t \in Threads : WF_vars(Step(t))

-----------------------------------------------------------------------------
AdvancesOnce == \A t \in Threads : At(t, "hook") => local[t].seen.phase \notin hooks
OnlyWhenAllArrived == \A phase \in hooks, t \in Threads : due[t] > phase
NoArrivalRefused == \A t \in Threads : At(t, "arrive") => local[t].seen.arrivals < local[t].seen.parties
TerminatedForGood == forced # "no" => word.root.over
ChildIsOneParty ==
  AtRest /\ ~word.root.over =>
    word.root.parties = Cardinality({t \in AtRoot : due[t] # None})
                        + (IF \E t \in AtChild : due[t] # None THEN 1 ELSE 0)

\* At rest, a thread waits only in the current phase, and for a party that is still to arrive in it.
NobodyStranded ==
  AtRest => \A t \in Threads :
              At(t, "parked") => ~Ended(t) /\ \E other \in Threads : due[other] = word.root.phase
ComesToRest == <>[]AtRest
=============================================================================
