package quasistatic

import (
	"container/heap"
	"slices"
)

// vertex is a corner of the polyblock, with each link's rate there.
type vertex struct {
	id         int32
	chi, rates []float64
}

// vertexNode is a vertex, present or past. It is its parent with one coordinate
// lowered, so it takes the same memory for any number of links.
type vertexNode struct {
	parent, axis int32
	// The children are the nodes from first up to end. A cut vertex has first > 0.
	first, end int32
	chi, rate  float64
}

// vertexTree keeps the vertices as the leaves of the history of cuts. A node
// lies above all of its descendants, so a search for the vertices above a point
// can pass over most of the tree.
type vertexTree struct {
	root  vertex
	nodes []vertexNode
	queue vertexQueue
	// visits counts the work done, in coordinates.
	visits int
	// store backs the vertices that above returns.
	store []float64
}

func newVertexTree(chi, rates []float64, sum float64) *vertexTree {
	return &vertexTree{root: vertex{0, chi, rates}, nodes: make([]vertexNode, 1), queue: vertexQueue{{sum, 0}}}
}

// best returns the vertex with the highest sum rate, if any is left.
func (t *vertexTree) best() (chi []float64, sum float64, found bool) {
	for len(t.queue) > 0 {
		if top := t.queue[0]; t.nodes[top.id].first == 0 {
			return t.coordinates(top.id), top.sum, true
		}
		heap.Pop(&t.queue)
	}
	return nil, 0, false
}

func (t *vertexTree) coordinates(id int32) []float64 {
	chi := slices.Clone(t.root.chi)
	for ; id > 0; id = t.nodes[id].parent {
		node := &t.nodes[id]
		chi[node.axis] = min(chi[node.axis], node.chi)
	}
	return chi
}

// above returns the vertices that exceed a point in every coordinate that is
// not zero. They are valid until the next call.
func (t *vertexTree) above(point []float64) []vertex {
	var found []vertex
	t.store = t.store[:0]
	chi, rates := slices.Clone(t.root.chi), slices.Clone(t.root.rates)
	var descend func(id int32)
	descend = func(id int32) {
		node := &t.nodes[id]
		if node.first == 0 {
			t.store = append(append(t.store, chi...), rates...)
			kept := t.store[len(t.store)-2*len(chi):]
			found = append(found, vertex{id, kept[:len(chi)], kept[len(chi):]})
		}
		t.visits += int(node.end - node.first)
		for next := node.first; next < node.end; next++ {
			if child := &t.nodes[next]; child.chi > point[child.axis] {
				k := child.axis
				oldChi, oldRate := chi[k], rates[k]
				chi[k], rates[k] = child.chi, child.rate
				descend(next)
				chi[k], rates[k] = oldChi, oldRate
			}
		}
	}
	descend(0)
	return found
}

// remove ends a vertex. Its children must be added before the next is removed.
func (t *vertexTree) remove(v vertex) {
	node := &t.nodes[v.id]
	node.first, node.end = int32(len(t.nodes)), int32(len(t.nodes))
}

func (t *vertexTree) addChild(v vertex, axis int, chi, rate, sum float64) {
	t.queue = append(t.queue, queuedVertex{sum, int32(len(t.nodes))})
	heap.Fix(&t.queue, len(t.queue)-1)
	t.nodes = append(t.nodes, vertexNode{parent: v.id, axis: int32(axis), chi: chi, rate: rate})
	t.nodes[v.id].end++
}

// markDominated marks each coordinate that is the only one in which v exceeds
// one of the others. Lowering both there would leave v below that other.
func markDominated(v vertex, others []vertex, dominated []bool) {
	clear(dominated)
	for _, other := range others {
		count, where := 0, 0
		for k := 0; k < len(v.chi) && count < 2; k++ {
			if v.chi[k] > other.chi[k] {
				count, where = count+1, k
			}
		}
		if count == 1 {
			dominated[where] = true
		}
	}
}

type queuedVertex struct {
	sum float64
	id  int32
}

// vertexQueue is a heap with the highest sum rate on top. A removed vertex
// stays in it until it gets there.
type vertexQueue []queuedVertex

func (q vertexQueue) Len() int           { return len(q) }
func (q vertexQueue) Less(i, j int) bool { return q[i].sum > q[j].sum }
func (q vertexQueue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *vertexQueue) Push(v any)        { *q = append(*q, v.(queuedVertex)) }

// Pop returns nothing, since the top is read before it is popped.
func (q *vertexQueue) Pop() any {
	*q = (*q)[:len(*q)-1]
	return nil
}
