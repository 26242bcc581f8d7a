------------------------------- MODULE SkipList -------------------------------
(* Level 0 of SkipList: marked links, slots, navigation, and polls that other  *)
(* threads help to finish. The index is any live node that a search starts at. *)
EXTENDS Integers, Sequences, TLC

CONSTANTS Calls, CallsOf1, CallsOf2, CallsOf3, Fault

VARIABLES nodes,   \* id -> key, slot, next, and whether next is behind a marker
          polls,   \* every PendingPoll made so far
          local,   \* each thread's call, place and local variables
          orders   \* ghost: where each way of ordering the calls so far has led the sequential map
vars == <<nodes, polls, local, orders>>

Budget == <<CallsOf1, CallsOf2, CallsOf3>>
Threads == {t \in 1..3 : Budget[t] > 0}
Keys == 1..3
Nil == -1
Root == 0
None == <<>>
(* A call searches for the gap before `key`, and uses the node above that gap or the one below. *)
Call(kind, key, up) == [kind |-> kind, key |-> key, up |-> up]
Named == [put1 |-> Call("put", 1, TRUE), put2 |-> Call("put", 2, TRUE), put3 |-> Call("put", 3, TRUE),
          get2 |-> Call("get", 2, TRUE), remove2 |-> Call("remove", 2, TRUE),
          lastKey |-> Call("key", 4, FALSE), firstEntry |-> Call("entry", 0, TRUE), lastEntry |-> Call("entry", 4, FALSE),
          pollFirst |-> Call("poll", 0, TRUE), pollLast |-> Call("poll", 4, FALSE)]
(* Every put stores a value of its own, as each Overwrite is an object of its own. A slot *)
(* holds such a value, 0 once it is removed, or -p for the pending poll p.               *)
Fresh(t) == 10 * t + local[t].calls
Idle(calls) == [pc |-> "idle", calls |-> calls, call |-> Call("none", 0, TRUE), left |-> Root, right |-> Nil,
                after |-> Nil, held |-> 0, poll |-> 0, intact |-> FALSE, result |-> None]
Node(key, slot, next) == [key |-> key, slot |-> slot, next |-> next, marked |-> FALSE]

Init == /\ nodes = (Root :> Node(0, 0, 1)) @@ (1 :> Node(2, 1, Nil)) /\ polls = <<>>
        /\ local = [t \in Threads |-> Idle(Budget[t])]
        /\ orders = {[map |-> <<0, 1, 0>>, done |-> {}]}

(* The specification: an order in which thread t's call takes effect next. *)
Apply(o, t) ==
  LET c == local[t].call
      side == {k \in Keys : o.map[k] # 0 /\ IF c.kind \in {"put", "get", "remove"} THEN k = c.key ELSE (k >= c.key) = c.up}
      k == CHOOSE x \in side : \A y \in side : IF c.up THEN x <= y ELSE x >= y
      result == IF side = {} THEN None ELSE IF c.kind = "key" THEN <<k>> ELSE <<k, o.map[k]>>
  IN [done |-> o.done \cup {<<t, result>>},
      map |-> IF c.kind = "put" THEN [o.map EXCEPT ![c.key] = Fresh(t)]
              ELSE IF c.kind \in {"remove", "poll"} /\ side # {} THEN [o.map EXCEPT ![k] = 0] ELSE o.map]
At(t, pc) == local[t].pc = pc
RECURSIVE Onward(_)
Onward(o) == {o} \cup UNION {Onward(Apply(o, t)) : t \in {u \in Threads : ~At(u, "idle") /\ \A d \in o.done : d[1] # u}}
Return(t, result) ==
  /\ local' = [local EXCEPT ![t] = Idle(@.calls - 1)]
  /\ orders' = {[o EXCEPT !.done = @ \ {<<t, result>>}] :
                  o \in {p \in UNION {Onward(q) : q \in orders} : <<t, result>> \in p.done}}

Set(t, changes) == local' = [local EXCEPT ![t] = changes @@ @] /\ UNCHANGED orders
Search(t, result) == local' = [local EXCEPT ![t] = [Idle(@.calls) EXCEPT !.pc = "descend", !.call = local[t].call, !.result = result]]
                     /\ UNCHANGED orders
Again(t) == Search(t, local[t].result)
Reads == UNCHANGED <<nodes, polls>>
Intact(left, right) == ~nodes[left].marked /\ nodes[left].next = right
Chosen(l) == IF l.call.up THEN l.right ELSE l.left
Entry(l) == <<nodes[Chosen(l)].key, l.held>>
Sought(l) == IF l.result = None THEN l.call.key ELSE l.result[1]  \* A remover tidies by searching for the key.
SetSlot(n, slot) == nodes' = [nodes EXCEPT ![n].slot = slot]
Finish(n, p, taken) == IF nodes[n].slot = -p THEN SetSlot(n, IF taken THEN 0 ELSE polls[p].displaced) ELSE UNCHANGED nodes

Found(t, right) ==
  LET l == [local[t] EXCEPT !.right = right]
      match == IF l.call.kind \in {"put", "get", "remove"} THEN right # Nil /\ nodes[right].key = l.call.key
               ELSE Chosen(l) \notin {Nil, Root}
  IN IF l.result # None THEN Return(t, l.result)
     ELSE IF match \/ l.call.kind = "put" THEN Set(t, [pc |-> IF match THEN "slot" ELSE "link", right |-> right])
     ELSE Return(t, None)

Begin(t) == /\ At(t, "idle") /\ local[t].calls > 0 /\ Reads
            /\ \E name \in Calls : Set(t, [pc |-> "descend", call |-> Named[name]])
Descend(t) == /\ At(t, "descend") /\ Reads
              /\ \E n \in {m \in DOMAIN nodes : m = Root \/ (nodes[m].slot # 0 /\ nodes[m].key < Sought(local[t]))} :
                   Set(t, [pc |-> "next", left |-> n])
ReadNext(t) == /\ At(t, "next") /\ Reads
               /\ LET left == nodes[local[t].left]
                  IN IF left.marked THEN Again(t)
                     ELSE IF left.next = Nil THEN Found(t, Nil) ELSE Set(t, [pc |-> "check", right |-> left.next])
CheckRight(t) == /\ At(t, "check") /\ Reads
                 /\ LET l == local[t]
                    IN IF nodes[l.right].slot = 0 THEN Set(t, [pc |-> "after"])
                       ELSE IF nodes[l.right].key < Sought(l) THEN Set(t, [pc |-> "next", left |-> l.right, right |-> Nil])
                       ELSE Found(t, l.right)
ReadAfter(t) == /\ At(t, "after") /\ Reads
                /\ LET dead == nodes[local[t].right]
                   IN Set(t, [pc |-> IF dead.marked \/ Fault = "no-mark" THEN "unlink" ELSE "mark", after |-> dead.next])
Mark(t) == /\ At(t, "mark") /\ UNCHANGED polls /\ Set(t, [pc |-> "after", after |-> Nil])
           /\ nodes' = [nodes EXCEPT ![local[t].right].marked = @ \/ Intact(local[t].right, local[t].after)]
Unlink(t) == /\ At(t, "unlink") /\ UNCHANGED polls
             /\ LET l == local[t]
                IN IF Intact(l.left, l.right)
                     THEN nodes' = [nodes EXCEPT ![l.left].next = l.after] /\ Set(t, [pc |-> "detach", after |-> Nil])
                     ELSE UNCHANGED nodes /\ Set(t, [pc |-> "next", right |-> Nil, after |-> Nil])
Detach(t) == /\ At(t, "detach") /\ UNCHANGED polls /\ Set(t, [pc |-> "next", right |-> Nil])
             /\ nodes' = [nodes EXCEPT ![local[t].right].next = Nil]
Link(t) == /\ At(t, "link") /\ UNCHANGED polls
           /\ LET l == local[t]
              IN IF Intact(l.left, l.right)
                   THEN /\ nodes' = (Fresh(t) :> Node(l.call.key, Fresh(t), l.right)) @@ [nodes EXCEPT ![l.left].next = Fresh(t)]
                        /\ Return(t, None)
                   ELSE UNCHANGED nodes /\ Again(t)

ReadSlot(t) == /\ At(t, "slot") /\ Reads
               /\ LET kind == local[t].call.kind  node == nodes[Chosen(local[t])]
                  IN CASE node.slot < 0 -> Set(t, [pc |-> "help", poll |-> -node.slot])
                       [] node.slot = 0 -> IF kind \in {"get", "remove"} THEN Return(t, None) ELSE Again(t)
                       [] OTHER -> IF kind = "get" THEN Return(t, <<node.key, node.slot>>)
                                   ELSE IF kind = "key" THEN Return(t, <<node.key>>)
                                   ELSE Set(t, [pc |-> kind, held |-> node.slot])
Swap(t) == /\ local[t].pc \in {"put", "remove"} /\ UNCHANGED polls
           /\ LET l == local[t]
              IN IF nodes[l.right].slot # l.held THEN UNCHANGED nodes /\ Set(t, [pc |-> "slot", held |-> 0])
                 ELSE IF l.pc = "put" THEN SetSlot(l.right, Fresh(t)) /\ Return(t, Entry(l))
                 ELSE SetSlot(l.right, 0) /\ Search(t, Entry(l))
RereadLink(t) == /\ At(t, "entry") /\ Reads
                 /\ IF Intact(local[t].left, local[t].right) THEN Set(t, [pc |-> "reread"]) ELSE Again(t)
RereadSlot(t) == /\ At(t, "reread") /\ Reads
                 /\ IF nodes[Chosen(local[t])].slot = local[t].held THEN Return(t, Entry(local[t])) ELSE Again(t)

Claim(t) == /\ At(t, "poll")
            /\ LET l == local[t]  p == Len(polls) + 1
               IN IF nodes[Chosen(l)].slot # l.held THEN Reads /\ Again(t)
                  ELSE /\ polls' = Append(polls, [displaced |-> l.held, left |-> l.left, right |-> l.right, verdict |-> "open"])
                       /\ SetSlot(Chosen(l), -p) /\ Set(t, [pc |-> "own", poll |-> p])
ReadGap(t) == /\ local[t].pc \in {"own", "help"} /\ Reads
              /\ LET poll == polls[local[t].poll]
                 IN Set(t, [pc |-> IF At(t, "own") THEN "finishOwn" ELSE "agree",
                            intact |-> Intact(poll.left, poll.right) \/ Fault = "poll-ignores-link"])
Polled(t, taken) == IF taken THEN Search(t, Entry(local[t])) ELSE Again(t)
FinishOwn(t) == /\ At(t, "finishOwn") /\ UNCHANGED polls
                /\ LET l == local[t]
                   IN /\ Finish(Chosen(l), l.poll, l.intact)
                      /\ IF nodes[Chosen(l)].slot = -l.poll THEN Polled(t, l.intact) ELSE Set(t, [pc |-> "learn"])
LearnVerdict(t) == At(t, "learn") /\ Reads /\ Polled(t, polls[local[t].poll].verdict = "taken")
Agree(t) == /\ At(t, "agree") /\ UNCHANGED nodes /\ Set(t, [pc |-> "finishOther", intact |-> FALSE])
            /\ polls' = [polls EXCEPT ![local[t].poll].verdict = IF @ # "open" THEN @ ELSE IF local[t].intact THEN "taken" ELSE "spared"]
FinishOther(t) == /\ At(t, "finishOther") /\ UNCHANGED polls /\ Set(t, [pc |-> "slot", poll |-> 0])
                  /\ IF Fault = "wait-for-poll" THEN UNCHANGED nodes
                     ELSE Finish(Chosen(local[t]), local[t].poll, polls[local[t].poll].verdict = "taken")

Step(t) == \/ Descend(t) \/ ReadNext(t) \/ CheckRight(t) \/ ReadAfter(t) \/ Mark(t) \/ Unlink(t) \/ Detach(t) \/ Link(t)
           \/ ReadSlot(t) \/ Swap(t) \/ RereadLink(t) \/ RereadSlot(t)
           \/ Claim(t) \/ ReadGap(t) \/ FinishOwn(t) \/ LearnVerdict(t) \/ Agree(t) \/ FinishOther(t)
Busy == {t \in Threads : ~At(t, "idle")}
Next == \/ \E t \in Threads : Begin(t) \/ Step(t)
        \/ (\A t \in Threads : local[t].calls = 0) /\ UNCHANGED vars
Spec == Init /\ [][Next]_vars
FairSpec == Spec /\ WF_vars(\E t \in Threads : Step(t))

RECURSIVE From(_)
From(n) == IF n = Nil THEN {} ELSE {n} \cup From(nodes[n].next)
Linked == From(nodes[Root].next)
Linearizable == orders # {}
Sorted == \A n \in Linked : nodes[n].next = Nil \/ nodes[n].key < nodes[nodes[n].next].key
UnmarkedIsLinked == \A n \in DOMAIN nodes \ {Root} : nodes[n].marked \/ n \in Linked
TidyAtRest == Busy = {} => /\ \A n \in Linked : nodes[n].slot > 0
                           /\ \E o \in orders : {<<k, o.map[k]>> : k \in {j \in Keys : o.map[j] # 0}}
                                                  = {<<nodes[n].key, nodes[n].slot>> : n \in Linked}
LockFree == []<><<Busy \ Busy' # {}>>_vars \/ []<>(Busy = {})
=============================================================================
