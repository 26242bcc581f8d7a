------------------------------- MODULE Barrier -------------------------------
(* CyclicBarrier. All its state is under one lock, so a step is a critical section. *)
EXTENDS Naturals, Sequences, FiniteSets

CONSTANTS Threads,  \* each calls await Rounds times
          Parties, Rounds, Resets, Fault

VARIABLES gens,    \* every generation so far; the last is the current one
          mine,    \* the generation that a thread is waiting in
          pc,      \* "asleep" on the condition; "signalled" or "quitting" once off it
          calls, resets,
          left     \* history: for each generation, how its parties' calls ended
vars == <<gens, mine, pc, calls, resets, left>>

Fresh   == [arrived |-> 0, fate |-> "open", actions |-> 0]
Current == Len(gens)

Init == /\ gens = <<Fresh>> /\ left = <<{}>> /\ resets = 0
        /\ mine = [t \in Threads |-> 0] /\ pc = [t \in Threads |-> "idle"]
        /\ calls = [t \in Threads |-> 0]

SignalAll == [t \in Threads |-> IF pc[t] = "asleep" THEN "signalled" ELSE pc[t]]
Broadcast == IF Fault = "silent-break" THEN pc ELSE SignalAll
Note(g, how) == [left EXCEPT ![g] = @ \cup {how}]

Call(t) == pc[t] = "idle" /\ calls[t] < Rounds /\ calls' = [calls EXCEPT ![t] = @ + 1]
IsOpen  == gens[Current].fate = "open"
IsLast  == gens[Current].arrived + 1 = Parties

FindBroken(t) == Call(t) /\ ~IsOpen /\ UNCHANGED <<gens, mine, pc, resets, left>>

Join(t) ==
  /\ Call(t) /\ IsOpen /\ ~IsLast /\ gens' = [gens EXCEPT ![Current].arrived = @ + 1]
  /\ mine' = [mine EXCEPT ![t] = Current] /\ pc' = [pc EXCEPT ![t] = "asleep"]
  /\ UNCHANGED <<resets, left>>

Trip(t) ==
  /\ Call(t) /\ IsOpen /\ IsLast
  /\ gens' = Append([gens EXCEPT ![Current] =
                       [arrived |-> Parties, fate |-> "tripped", actions |-> @.actions + 1]], Fresh)
  /\ left' = Append(Note(Current, "passed"), {}) /\ pc' = SignalAll
  /\ UNCHANGED <<mine, resets>>

\* The caller arrives interrupted or with no time, or it is last and the action throws.
FailOnArrival(t) ==
  /\ Call(t) /\ IsOpen
  /\ \E ran \in IF IsLast THEN {0, 1} ELSE {0} :
       gens' = [gens EXCEPT ![Current].fate = "broken", ![Current].actions = @ + ran]
  /\ left' = Note(Current, "failed") /\ pc' = Broadcast
  /\ UNCHANGED <<mine, resets>>

\* A timeout or an interrupt takes a party off the condition. It does not have the lock yet.
GiveUp(t) ==
  /\ pc[t] = "asleep" /\ pc' = [pc EXCEPT ![t] = "quitting"]
  /\ UNCHANGED <<gens, mine, calls, resets, left>>

Resume(t) ==
  /\ pc[t] \in {"signalled", "quitting"}
  /\ LET g    == mine[t]
         fate == gens[IF Fault = "reads-current" /\ ~IsOpen THEN Current ELSE g].fate
         late == Fault = "late-interrupt" /\ pc[t] = "quitting"
     IN /\ left' = Note(g, IF fate = "tripped" /\ ~late THEN "passed" ELSE "failed")
        /\ IF fate = "open"
             THEN gens' = [gens EXCEPT ![g].fate = "broken"] /\ pc' = [Broadcast EXCEPT ![t] = "idle"]
             ELSE UNCHANGED gens /\ pc' = [pc EXCEPT ![t] = "idle"]
  /\ mine' = [mine EXCEPT ![t] = 0]
  /\ UNCHANGED <<calls, resets>>

Reset ==
  /\ resets < Resets /\ resets' = resets + 1
  /\ gens' = Append([gens EXCEPT ![Current].fate = "broken"], Fresh) /\ left' = Append(left, {})
  /\ pc' = IF IsOpen THEN Broadcast ELSE pc
  /\ UNCHANGED <<mine, calls>>

Step(t)  == FindBroken(t) \/ Join(t) \/ Trip(t) \/ Resume(t)
Finished == (\A t \in Threads : pc[t] = "idle" /\ calls[t] = Rounds) /\ UNCHANGED vars
Next == Finished \/ Reset \/ \E t \in Threads : Step(t) \/ FailOnArrival(t) \/ GiveUp(t)
Spec == Init /\ [][Next]_vars /\ \A t \in Threads : WF_vars(Step(t))

-----------------------------------------------------------------------------
AllOrNone  == \A g \in DOMAIN gens : Cardinality(left[g]) <= 1
ActionOnce == \A g \in DOMAIN gens :
                /\ gens[g].actions <= 1
                /\ "passed" \in left[g] => gens[g].actions = 1 /\ gens[g].arrived = Parties
SignalMeansEnded == \A t \in Threads : pc[t] = "signalled" => gens[mine[t]].fate # "open"

\* In the end nobody is left waiting in a generation that is over.
Progress == <>[](\A t \in Threads : pc[t] = "idle" \/ gens[mine[t]].fate = "open")
=============================================================================
