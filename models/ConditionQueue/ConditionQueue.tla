--------------------------- MODULE ConditionQueue ---------------------------
(* A signal against timeouts and interrupts, and the move to the lock's queue. *)
EXTENDS Naturals, Sequences, TLC

CONSTANTS Waiters,     \* each takes the lock once or twice, awaits, and unlocks
          Signallers,  \* each locks, signals, and unlocks
          Quitters,    \* the waiters that may time out or be interrupted
          Reentrant,   \* the waiters that hold the lock twice
          Fault

Threads  == Waiters \cup Signallers
Nobody   == "nobody"
Holds(t) == IF t \in Reentrant THEN 2 ELSE 1

VARIABLES owner, state,  \* the lock and its hold count
          cond, queue,   \* the condition's waiters and the lock's
          woken, permit, pc,
          target,        \* the waiter that a thread is signalling or waking
          result,        \* what a waiter's await will report
          chosen         \* history: the waiters that a signal was spent on
vars == <<owner, state, cond, queue, woken, permit, pc, target, result, chosen>>

Members(s)    == {s[i] : i \in DOMAIN s}
First(s)      == IF s = <<>> THEN Nobody ELSE Head(s)
Without(s, t) == SelectSeq(s, LAMBDA w : w # t)
Go(t, l)      == pc' = [pc EXCEPT ![t] = l]
Local(t, from, to) ==
  /\ pc[t] = from /\ Go(t, to)
  /\ UNCHANGED <<owner, state, cond, queue, woken, permit, target, result, chosen>>
Take(t, holds) == owner = Nobody /\ owner' = t /\ state' = holds

Init == /\ owner = Nobody /\ state = 0 /\ cond = <<>> /\ queue = <<>> /\ woken = {} /\ permit = {}
        /\ pc = [t \in Threads |-> "lock"] /\ target = [t \in Threads |-> Nobody]
        /\ result = [t \in Threads |-> "none"] /\ chosen = {}

Lock(t) ==
  /\ pc[t] = "lock" /\ Take(t, Holds(t)) /\ Go(t, IF t \in Waiters THEN "add" ELSE "pick")
  /\ UNCHANGED <<cond, queue, woken, permit, target, result, chosen>>

AddWaiter(t) ==
  /\ pc[t] = "add" /\ cond' = Append(cond, t) /\ Go(t, "release")
  /\ UNCHANGED <<owner, state, queue, woken, permit, target, result, chosen>>

\* A release, by await or by unlock, and the wake-up that follows it.
AfterRelease(t) == IF t \in Waiters /\ result[t] = "none" THEN "sleep" ELSE "done"
Release(t) ==
  /\ pc[t] \in {"release", "unlock"} /\ owner' = Nobody /\ state' = 0 /\ Go(t, "readFirst")
  /\ UNCHANGED <<cond, queue, woken, permit, target, result, chosen>>
ReadFirst(t) ==
  /\ pc[t] = "readFirst" /\ target' = [target EXCEPT ![t] = First(queue)]
  /\ Go(t, IF queue = <<>> THEN AfterRelease(t) ELSE "setWoken")
  /\ UNCHANGED <<owner, state, cond, queue, woken, permit, result, chosen>>
SetWoken(t) ==
  /\ pc[t] = "setWoken" /\ woken' = woken \cup {target[t]}
  /\ Go(t, IF target[t] \in woken THEN AfterRelease(t) ELSE "unpark")
  /\ UNCHANGED <<owner, state, cond, queue, permit, target, result, chosen>>
Unpark(t) ==
  /\ pc[t] = "unpark" /\ permit' = permit \cup {target[t]} /\ Go(t, AfterRelease(t))
  /\ UNCHANGED <<owner, state, cond, queue, woken, target, result, chosen>>

Sleep(t) ==
  /\ pc[t] = "sleep"
  /\ IF t \in woken THEN Go(t, "checkFirst") /\ result' = [result EXCEPT ![t] = "signalled"]
                    ELSE Go(t, "park") /\ UNCHANGED result
  /\ UNCHANGED <<owner, state, cond, queue, woken, permit, target, chosen>>

AfterPark(t) == IF result[t] = "none" THEN "sleep" ELSE "checkFirst"
Park(t) ==
  /\ pc[t] = "park" /\ t \in permit /\ permit' = permit \ {t} /\ Go(t, AfterPark(t))
  /\ UNCHANGED <<owner, state, cond, queue, woken, target, result, chosen>>
WakeSpuriously(t) == Local(t, "park", AfterPark(t))
GiveUp(t) == t \in Quitters /\ result[t] = "none" /\ Local(t, "park", "withdraw")

Withdraw(t) ==
  /\ pc[t] = "withdraw" /\ cond' = Without(cond, t)
  /\ LET won == t \in Members(cond) IN
       /\ Go(t, IF won THEN "acquire" ELSE "checkFirst")
       /\ result' = [result EXCEPT ![t] = IF won \/ Fault = "swallow" THEN "gaveUp" ELSE "signalled"]
  /\ UNCHANGED <<owner, state, queue, woken, permit, target, chosen>>

Acquire(t) ==
  /\ pc[t] = "acquire" /\ Take(t, IF Fault = "one-hold" THEN 1 ELSE Holds(t)) /\ Go(t, "unlock")
  /\ UNCHANGED <<cond, queue, woken, permit, target, result, chosen>>

\* A signalled waiter's turn in the lock's queue, which it may begin before it has been put there.
CheckFirst(t) == Local(t, "checkFirst", IF First(queue) = t THEN "try" ELSE "checkWoken")
TryAcquire(t) ==
  /\ pc[t] = "try"
  /\ IF owner = Nobody THEN Take(t, Holds(t)) /\ Go(t, "leave")
                       ELSE Go(t, "checkWoken") /\ UNCHANGED <<owner, state>>
  /\ UNCHANGED <<cond, queue, woken, permit, target, result, chosen>>
CheckWoken(t) == Local(t, "checkWoken", IF t \in woken THEN "rearm" ELSE "park")
Rearm(t) ==
  /\ pc[t] = "rearm" /\ woken' = woken \ {t} /\ Go(t, "checkFirst")
  /\ UNCHANGED <<owner, state, cond, queue, permit, target, result, chosen>>
Leave(t) ==
  /\ pc[t] = "leave" /\ queue' = Without(queue, t) /\ Go(t, "unlock")
  /\ UNCHANGED <<owner, state, cond, woken, permit, target, result, chosen>>

Pick(t) ==
  /\ pc[t] = "pick" /\ target' = [target EXCEPT ![t] = First(cond)]
  /\ Go(t, IF cond = <<>> THEN "unlock" ELSE "claim")
  /\ UNCHANGED <<owner, state, cond, queue, woken, permit, result, chosen>>
Claim(t) ==
  /\ pc[t] = "claim" /\ cond' = Without(cond, target[t])
  /\ IF target[t] \in Members(cond)
       THEN /\ chosen' = chosen \cup {target[t]} /\ result' = [result EXCEPT ![t] = "sent"]
            /\ Go(t, IF Fault = "no-transfer" THEN "unlock" ELSE "transfer")
       ELSE Go(t, IF Fault = "no-retry" THEN "unlock" ELSE "pick") /\ UNCHANGED <<chosen, result>>
  /\ UNCHANGED <<owner, state, queue, woken, permit, target>>
Transfer(t) ==
  /\ pc[t] = "transfer" /\ queue' = Append(queue, target[t]) /\ Go(t, "unlock")
  /\ UNCHANGED <<owner, state, cond, woken, permit, target, result, chosen>>

Step(t) == \/ Lock(t) \/ AddWaiter(t) \/ Release(t) \/ ReadFirst(t) \/ SetWoken(t) \/ Unpark(t)
           \/ Sleep(t) \/ Park(t) \/ Withdraw(t) \/ Acquire(t) \/ CheckFirst(t) \/ TryAcquire(t)
           \/ CheckWoken(t) \/ Rearm(t) \/ Leave(t) \/ Pick(t) \/ Claim(t) \/ Transfer(t)
Finished == (\A t \in Threads : pc[t] = "done") /\ UNCHANGED vars
Next == Finished \/ \E t \in Threads : Step(t) \/ WakeSpuriously(t) \/ GiveUp(t)
Spec == Init /\ [][Next]_vars /\ \A t \in Threads : WF_vars(Step(t))

-----------------------------------------------------------------------------
SignalNotWasted   == \A t \in Signallers : pc[t] = "unlock" /\ result[t] = "none" => cond = <<>>
SignalReported    == \A t \in Waiters : result[t] # "none" => (t \in chosen <=> result[t] = "signalled")
HoldsRestored     == \A t \in Threads : pc[t] = "unlock" => owner = t /\ state = Holds(t)
NothingLeftBehind == \A t \in Members(cond) \cup Members(queue) : pc[t] \notin {"unlock", "done"}
LongestFirst      == [][chosen' # chosen => chosen' = chosen \cup {Head(cond)}]_vars

\* In the end every thread has returned, except a waiter that no signal chose.
Progress == <>[](\A t \in Threads : pc[t] = "done" \/ t \in Members(cond))

\* For the deep config. A target is read only at these labels, and is written on the way to them.
Aiming == {t \in Threads : pc[t] \in {"setWoken", "unpark", "claim", "transfer"}}
View   == <<owner, state, cond, queue, woken, permit, pc, [t \in Aiming |-> target[t]], result, chosen>>
Alike  == Permutations(Signallers)
=============================================================================
