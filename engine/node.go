package engine

import "strconv"

// Node identifies a node of a scenario. A value from zero up is an index into
// Scenario.Receivers.
type Node int

// The nodes that every scenario has.
const (
	TransmitterNode Node = iota - 3
	JammerNode
	AdversaryNode
)

// IsReceiver reports whether n is an index into Scenario.Receivers.
func (n Node) IsReceiver() bool {
	return n >= 0
}

// Key returns the first part of the node's dotted keys, such as "jammer" or
// "receivers.2".
func (n Node) Key() string {
	switch n {
	case TransmitterNode:
		return "transmitter"
	case JammerNode:
		return "jammer"
	case AdversaryNode:
		return "adversary"
	default:
		return receiversSection + "." + strconv.Itoa(int(n)+1)
	}
}

// Nodes lists the transmitter, the jammer, the adversary and every receiver.
func (s Scenario) Nodes() []Node {
	nodes := make([]Node, 0, len(s.Receivers)+3)
	for n := TransmitterNode; int(n) < len(s.Receivers); n++ {
		nodes = append(nodes, n)
	}
	return nodes
}

// NodeName returns the name that labels and messages use for n.
func (s Scenario) NodeName(n Node) string {
	switch n {
	case TransmitterNode:
		return "Transmitter"
	case JammerNode:
		return "Jammer"
	case AdversaryNode:
		return "Adversary"
	}
	if name := s.Receivers[n].Name; name != "" {
		return name
	}
	return defaultReceiverName(int(n))
}

// Position returns where n stands.
func (s Scenario) Position(n Node) Point {
	return *s.position(n)
}

// Moved returns a copy of s in which n stands at p.
func (s Scenario) Moved(n Node, p Point) Scenario {
	if n.IsReceiver() {
		s = s.Clone()
	}
	*s.position(n) = p
	return s
}

func (s *Scenario) position(n Node) *Point {
	switch n {
	case TransmitterNode:
		return &s.Transmitter.Point
	case JammerNode:
		return &s.Jammer.Point
	case AdversaryNode:
		return &s.Adversary.Point
	default:
		return &s.Receivers[n].Point
	}
}
