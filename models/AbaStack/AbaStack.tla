------------------------------ MODULE AbaStack ------------------------------
(* Treiber's stack with nodes that are used again after a pop. The top     *)
(* carries a stamp, which every swap advances. See README.md.              *)
EXTENDS Naturals, Sequences, TLC

CONSTANTS Threads, Operations,
          Prefilled,   \* the number of items at the start
          Fault        \* "none" or "no-stamp"

VARIABLES top,    \* [node, stamp]
          nodes,  \* [item, next] of every node ever allocated, by address
          free,   \* the addresses of popped nodes that wait to be used again
          local,  \* each thread's position and local variables
          left    \* the calls yet to be made, by any thread
vars == <<top, nodes, free, local, left>>

Null == 0
Empty == 0
\* No two pushes have the same item, so a mix-up cannot pass unseen.
Items == Prefilled + 1..Prefilled + Operations

Idle == [pc |-> "idle", item |-> Empty, node |-> Null, seen |-> [node |-> Null, stamp |-> 0]]

Init == /\ nodes = [n \in 1..Prefilled |-> [item |-> n, next |-> n - 1]]
        /\ top = [node |-> Prefilled, stamp |-> 0]
        /\ free = {}
        /\ local = [t \in Threads |-> Idle]
        /\ left = Operations

At(t, pc) == local[t].pc = pc
Move(t, next) == local' = [local EXCEPT ![t] = next]
Begin(t) == At(t, "idle") /\ left > 0 /\ left' = left - 1
Swing(node) == top' = [node |-> node, stamp |-> IF Fault = "no-stamp" THEN 0 ELSE top.stamp + 1]

\* Only a node's owner reads or writes its item, so that write needs no step of its own.
PushTakeNode(t) ==
  /\ Begin(t)
  /\ \E node \in IF free = {} THEN {Len(nodes) + 1} ELSE free :
       LET item == Prefilled + left IN
       /\ nodes' = IF free = {} THEN Append(nodes, [item |-> item, next |-> Null])
                   ELSE [nodes EXCEPT ![node].item = item]
       /\ free' = free \ {node}
       /\ Move(t, [Idle EXCEPT !.pc = "push-read", !.item = item, !.node = node])
  /\ UNCHANGED top

PushReadTop(t) ==
  /\ At(t, "push-read") /\ Move(t, [local[t] EXCEPT !.pc = "push-link", !.seen = top])
  /\ UNCHANGED <<top, nodes, free, left>>

PushLink(t) ==
  /\ At(t, "push-link") /\ Move(t, [local[t] EXCEPT !.pc = "push-swap"])
  /\ nodes' = [nodes EXCEPT ![local[t].node].next = local[t].seen.node]
  /\ UNCHANGED <<top, free, left>>

PushSwap(t) ==
  /\ At(t, "push-swap")
  /\ IF top = local[t].seen
     THEN Swing(local[t].node) /\ Move(t, [Idle EXCEPT !.pc = "pushed"])  \* Linearization point.
     ELSE UNCHANGED top /\ Move(t, [local[t] EXCEPT !.pc = "push-read", !.seen = Idle.seen])
  /\ UNCHANGED <<nodes, free, left>>

PopStart(t) == Begin(t) /\ Move(t, [Idle EXCEPT !.pc = "pop-read"]) /\ UNCHANGED <<top, nodes, free>>

PopReadTop(t) ==
  /\ At(t, "pop-read")
  /\ Move(t, IF top.node = Null THEN [Idle EXCEPT !.pc = "popped"]  \* Linearization point.
             ELSE [Idle EXCEPT !.pc = "pop-next", !.seen = top])
  /\ UNCHANGED <<top, nodes, free, left>>

\* By now the node may be free, or in the stack again at another depth.
PopReadNext(t) ==
  /\ At(t, "pop-next")
  /\ Move(t, [local[t] EXCEPT !.pc = "pop-swap", !.node = nodes[local[t].seen.node].next])
  /\ UNCHANGED <<top, nodes, free, left>>

PopSwap(t) ==
  /\ At(t, "pop-swap")
  /\ IF top = local[t].seen
     THEN /\ Swing(local[t].node)  \* Linearization point.
          /\ Move(t, [Idle EXCEPT !.pc = "pop-free", !.node = top.node])
     ELSE UNCHANGED top /\ Move(t, [Idle EXCEPT !.pc = "pop-read"])
  /\ UNCHANGED <<nodes, free, left>>

PopFreeNode(t) ==
  /\ At(t, "pop-free")
  /\ Move(t, [Idle EXCEPT !.pc = "popped", !.item = nodes[local[t].node].item])
  /\ free' = free \cup {local[t].node}
  /\ UNCHANGED <<top, nodes, left>>

Return(t) == (At(t, "pushed") \/ At(t, "popped")) /\ Move(t, Idle) /\ UNCHANGED <<top, nodes, free, left>>

Finished == left = 0 /\ (\A t \in Threads : At(t, "idle")) /\ UNCHANGED vars

Next == \/ \E t \in Threads : \/ PushTakeNode(t) \/ PushReadTop(t) \/ PushLink(t) \/ PushSwap(t)
                              \/ PopStart(t) \/ PopReadTop(t) \/ PopReadNext(t) \/ PopSwap(t)
                              \/ PopFreeNode(t) \/ Return(t)
        \/ Finished
Spec == Init /\ [][Next]_vars
Alike == Permutations(Threads)

-----------------------------------------------------------------------------
\* The addresses from a node down. The fuel ends the walk if a fault has made a cycle.
RECURSIVE Walk(_, _)
Walk(node, fuel) == IF node = Null \/ fuel = 0 THEN <<>> ELSE <<node>> \o Walk(nodes[node].next, fuel - 1)
Linked == Walk(top.node, Len(nodes) + 1)

Contents == LET linked == Linked IN [i \in DOMAIN linked |-> nodes[linked[i]].item]
Calls == [t \in Threads |->
  LET me == local[t] IN
  CASE me.pc \in {"idle", "pushed"} -> <<me.pc>>
    [] me.pc \in {"push-read", "push-link", "push-swap"} -> <<"push", me.item>>
    [] me.pc \in {"pop-read", "pop-next", "pop-swap"} -> <<"pop">>
    [] me.pc = "pop-free" -> <<"popped", nodes[me.node].item>>
    [] me.pc = "popped" -> <<"popped", me.item>>]

Sequential == INSTANCE SequentialStack WITH stack <- Contents, call <- Calls

Refines == [][Sequential!Next]_<<Contents, Calls>>
FreeNodesUnlinked == LET linked == Linked IN \A i \in DOMAIN linked : linked[i] \notin free
=============================================================================
