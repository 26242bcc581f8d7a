----------------------------- MODULE DualQueue -----------------------------
(* The list behind LinkedTransferQueue and the fair SynchronousQueue. Its  *)
(* live nodes are all data or all requests. Nodes are numbered in the      *)
(* order they are linked; node 1 is the first sentinel.                    *)
EXTENDS Naturals, Sequences, FiniteSets

CONSTANTS Threads, Operations, Calls, Fault

VARIABLES
  nodes,    \* each node's mode, link, waiter and state: "live", "matched" or "cancelled"
  head, tail,
  permit,   \* for each thread, whether park would return
  local,    \* for each thread, its next step and its local variables
  sawEmpty  \* history: for each poll in progress, whether the queue has been empty during it

shared == <<nodes, head, tail, permit>>
vars == <<shared, local, sawEmpty>>

Null == 0
Idle(calls) == [pc |-> "idle", calls |-> calls, op |-> "none", then |-> "none",
                pred |-> Null, node |-> Null, beyond |-> Null, hint |-> Null, last |-> Null,
                own |-> Null]
NewNode(isData, state) == [isData |-> isData, state |-> state, next |-> Null, waiter |-> {}]
Live(n) == nodes[n].state = "live"
Succ(n) == nodes[n].next
LiveNodes == {n \in DOMAIN nodes : Live(n)}
Elements == {n \in LiveNodes : nodes[n].isData}
Gives(t) == local[t].op \in {"offer", "transfer"}
IsPartner(t, n) == n # Null /\ nodes[n].isData # Gives(t)

At(t, step) == local[t].pc = step
Set(t, record) == local' = [local EXCEPT ![t] = record]
Goto(t, step) == Set(t, [local[t] EXCEPT !.pc = step])
Return(t) == Set(t, Idle(local[t].calls))
Restart(t, step, then) ==
  Set(t, [Idle(local[t].calls) EXCEPT !.pc = step, !.op = local[t].op, !.then = then])
FindFirst(t, then) ==
  Set(t, [local[t] EXCEPT !.pc = "readHead", !.then = then, !.pred = Null, !.node = Null])
SweepAfter(t, n) ==
  IF n = Null THEN Return(t)
  ELSE Set(t, [local[t] EXCEPT !.pc = "readSuccessor", !.pred = n, !.node = Null, !.beyond = Null])

(* What the caller of first() does with its result n.                      *)
Found(t, n) ==
  LET me == [local[t] EXCEPT !.pred = Null, !.node = n] IN
  CASE me.then = "match" ->
         IF IsPartner(t, n) THEN Set(t, [me EXCEPT !.pc = "match"])
         ELSE Restart(t, IF me.op = "poll" THEN "empty" ELSE "readTail", "none")
    [] me.then = "link" ->
         IF IsPartner(t, n) THEN Restart(t, "readHead", "match")
         ELSE Set(t, [me EXCEPT !.pc = "link", !.node = Null])
    [] me.then = "unlink" -> Set(t, [me EXCEPT !.pc = "checkDropped"])
    [] me.then = "sweep" -> SweepAfter(t, n)

Init ==
  /\ nodes = <<NewNode(TRUE, "matched")>> /\ head = 1 /\ tail = 1
  /\ permit = [t \in Threads |-> FALSE] /\ sawEmpty = [t \in Threads |-> FALSE]
  /\ local = [t \in Threads |-> Idle(0)]

Call(t) ==
  /\ At(t, "idle") /\ local[t].calls < Calls /\ UNCHANGED shared
  /\ \E op \in Operations :
       Set(t, [Idle(local[t].calls + 1) EXCEPT !.op = op, !.then = "match",
                 !.pc = IF op = "offer" THEN "readTail" ELSE "readHead"])

(* first(): drops dead nodes from the front.                               *)
ReadHead(t) ==
  /\ At(t, "readHead") /\ UNCHANGED shared
  /\ Set(t, [local[t] EXCEPT !.pc = "readFirst", !.pred = head])
ReadFirst(t) ==
  /\ At(t, "readFirst") /\ UNCHANGED shared
  /\ LET n == Succ(local[t].pred) IN
       CASE n = Null -> Found(t, Null)
         [] n = local[t].pred -> FindFirst(t, local[t].then)
         [] OTHER -> Set(t, [local[t] EXCEPT !.pc = "checkFirst", !.node = n])
CheckFirst(t) ==
  /\ At(t, "checkFirst") /\ UNCHANGED shared
  /\ IF Live(local[t].node) THEN Found(t, local[t].node) ELSE Goto(t, "swingHead")
SwingHead(t) ==
  /\ At(t, "swingHead") /\ UNCHANGED <<nodes, tail, permit>>
  /\ IF head = local[t].pred THEN head' = local[t].node /\ Goto(t, "selfLink")
     ELSE UNCHANGED head /\ FindFirst(t, local[t].then)
SelfLink(t) ==
  /\ At(t, "selfLink") /\ UNCHANGED <<head, tail, permit>>
  /\ nodes' = [nodes EXCEPT ![local[t].pred].next = local[t].pred]
  /\ FindFirst(t, local[t].then)

(* Matching the first node, and waking its owner.                          *)
Match(t) ==
  /\ At(t, "match") /\ UNCHANGED <<head, tail, permit>>
  /\ IF Live(local[t].node)
     THEN nodes' = [nodes EXCEPT ![local[t].node].state = "matched"] /\ Goto(t, "wake")
     ELSE /\ UNCHANGED nodes
          /\ IF Fault = "loser-gives-up" /\ local[t].op = "poll" THEN Goto(t, "empty")
             ELSE FindFirst(t, "match")
Wake(t) ==
  /\ At(t, "wake") /\ UNCHANGED <<nodes, head, tail>> /\ Return(t)
  /\ permit' = [u \in Threads |-> permit[u] \/ u \in nodes[local[t].node].waiter]
ReportEmpty(t) == At(t, "empty") /\ UNCHANGED shared /\ Return(t)

(* tryAdd(): links a node, unless a partner is waiting.                    *)
ReadTail(t) ==
  /\ At(t, "readTail") /\ UNCHANGED shared
  /\ Set(t, [local[t] EXCEPT !.pc = "walk", !.hint = tail, !.last = tail])
WalkToLast(t) ==
  /\ At(t, "walk") /\ UNCHANGED shared
  /\ LET last == local[t].last IN
       CASE Succ(last) = last -> Goto(t, "jump")
         [] Succ(last) # Null -> Set(t, [local[t] EXCEPT !.last = Succ(last)])
         [] IsPartner(t, last) /\ Fault # "no-mode-check" -> FindFirst(t, "link")
         [] OTHER -> Goto(t, "link")
JumpToHead(t) ==
  /\ At(t, "jump") /\ UNCHANGED shared
  /\ Set(t, [local[t] EXCEPT !.pc = "walk", !.last = head])
AfterLink(t, own) ==
  IF local[t].op = "offer" THEN Return(t)
  ELSE Set(t, [Idle(local[t].calls) EXCEPT !.pc = "register", !.own = own])
Link(t) ==
  /\ At(t, "link") /\ UNCHANGED <<head, tail, permit>>
  /\ LET own == Len(nodes) + 1 IN
       IF Succ(local[t].last) # Null THEN UNCHANGED nodes /\ Restart(t, "readTail", "none")
       ELSE /\ nodes' = Append([nodes EXCEPT ![local[t].last].next = own], NewNode(Gives(t), "live"))
            /\ IF local[t].last = local[t].hint THEN AfterLink(t, own)
               ELSE Set(t, [local[t] EXCEPT !.pc = "swingTail", !.own = own])
SwingTail(t) ==
  /\ At(t, "swingTail") /\ UNCHANGED <<nodes, head, permit>> /\ AfterLink(t, local[t].own)
  /\ tail' = IF tail = local[t].hint THEN local[t].own ELSE tail

(* Waiting for a match, and cancelling.                                    *)
Register(t) ==
  /\ At(t, "register") /\ UNCHANGED <<head, tail, permit>>
  /\ nodes' = [nodes EXCEPT ![local[t].own].waiter = {t}]
  /\ Goto(t, IF Fault = "no-recheck" THEN "park" ELSE "recheck")
Recheck(t) ==
  /\ At(t, "recheck") /\ UNCHANGED shared
  /\ Goto(t, IF Live(local[t].own) THEN "park" ELSE "deregister")
Park(t) ==
  /\ At(t, "park") /\ permit[t] /\ UNCHANGED <<nodes, head, tail>>
  /\ permit' = [permit EXCEPT ![t] = FALSE] /\ Goto(t, "recheck")
GiveUp(t) ==
  /\ At(t, "park") /\ UNCHANGED <<head, tail, permit>> /\ Goto(t, "cancel")
  /\ nodes' = [nodes EXCEPT ![local[t].own].waiter = {}]
Cancel(t) ==
  /\ At(t, "cancel") /\ UNCHANGED <<head, tail, permit>>
  /\ IF Live(local[t].own) \/ Fault = "blind-cancel"
     THEN nodes' = [nodes EXCEPT ![local[t].own].state = "cancelled"] /\ FindFirst(t, "unlink")
     ELSE UNCHANGED nodes /\ Return(t)
Deregister(t) ==
  /\ At(t, "deregister") /\ UNCHANGED <<head, tail, permit>> /\ Return(t)
  /\ nodes' = [nodes EXCEPT ![local[t].own].waiter = {}]

(* unlink() and liveAfter(): the sweep that follows a cancellation.        *)
CheckDropped(t) ==
  /\ At(t, "checkDropped") /\ UNCHANGED shared
  /\ IF head = local[t].own THEN Return(t) ELSE SweepAfter(t, local[t].node)
ReadSuccessor(t) ==
  /\ At(t, "readSuccessor") /\ UNCHANGED shared
  /\ LET n == Succ(local[t].pred) IN
       CASE n = Null -> Return(t)
         [] n = local[t].pred -> FindFirst(t, "sweep")
         [] OTHER -> Set(t, [local[t] EXCEPT !.pc = "checkSuccessor", !.node = n])
CheckSuccessor(t) ==
  /\ At(t, "checkSuccessor") /\ UNCHANGED shared
  /\ IF Live(local[t].node) THEN SweepAfter(t, local[t].node) ELSE Goto(t, "readBeyond")
ReadBeyond(t) ==
  /\ At(t, "readBeyond") /\ UNCHANGED shared
  /\ LET n == Succ(local[t].node) IN
       CASE n = Null /\ Fault # "unlinks-last" -> Return(t)
         [] n = local[t].node -> FindFirst(t, "sweep")
         [] OTHER -> Set(t, [local[t] EXCEPT !.pc = "bypass", !.beyond = n])
Bypass(t) ==
  /\ At(t, "bypass") /\ UNCHANGED <<head, tail, permit>> /\ SweepAfter(t, local[t].pred)
  /\ nodes' = [nodes EXCEPT ![local[t].pred].next = IF @ = local[t].node THEN local[t].beyond ELSE @]

Step(t) ==
  \/ ReadHead(t) \/ ReadFirst(t) \/ CheckFirst(t) \/ SwingHead(t) \/ SelfLink(t)
  \/ Match(t) \/ Wake(t) \/ ReportEmpty(t)
  \/ ReadTail(t) \/ WalkToLast(t) \/ JumpToHead(t) \/ Link(t) \/ SwingTail(t)
  \/ Register(t) \/ Recheck(t) \/ Park(t) \/ Cancel(t) \/ Deregister(t)
  \/ CheckDropped(t) \/ ReadSuccessor(t) \/ CheckSuccessor(t) \/ ReadBeyond(t) \/ Bypass(t)
Observe == sawEmpty' = [t \in Threads |-> local'[t].op = "poll" /\ (sawEmpty[t] \/ Elements' = {})]
Next == (\E t \in Threads : Step(t) \/ Call(t) \/ GiveUp(t)) /\ Observe
Spec == Init /\ [][Next]_vars /\ WF_vars((\E t \in Threads : Step(t)) /\ Observe)

-----------------------------------------------------------------------------
RECURSIVE From(_)
From(n) == IF n = Null THEN {} ELSE IF Succ(n) = n THEN {n} ELSE {n} \cup From(Succ(n))

OneMode == \A m, n \in LiveNodes : nodes[m].isData = nodes[n].isData
LiveNodesAreLinked == LiveNodes \cup {Len(nodes)} \subseteq From(head)
EmptyIsHonest == \A t \in Threads : At(t, "empty") => sawEmpty[t]

(* A node dies once, and only the oldest live node is ever matched.        *)
RefinesDualFifo ==
  [][\A n \in DOMAIN nodes : nodes'[n].state # nodes[n].state =>
       Live(n) /\ (nodes'[n].state = "matched" => \A m \in LiveNodes : n <= m)]_nodes

AtRest == \A t \in Threads : At(t, "idle") \/ (At(t, "park") /\ Live(local[t].own))
FewDeadNodes ==
  AtRest => Cardinality({n \in From(head) \ LiveNodes : \E m \in LiveNodes : m < n}) <= 1

ComesToRest == <>[]AtRest
=============================================================================
