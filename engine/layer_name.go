package engine

// Layer names a quantity that can be drawn over the map.
type Layer string

// The layers that need no node.
const (
	// Coverage is the rate that one receiver alone would get at each point.
	Coverage Layer = "coverage"
	// Exposure is the paper's bound for an adversary standing at each point.
	Exposure Layer = "exposure"
)

// MoveLayer returns the layer that shows the sum rate if n stood at each point.
func MoveLayer(n Node) Layer {
	return Layer("move:" + n.Key())
}
