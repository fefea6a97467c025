package figures

import "covertlab/engine"

// Matters reports whether a field or another variable of a sweep can change a
// result of s, by the present method or with manual powers.
func Matters(s engine.Scenario, key string) bool {
	if nodes, anchor := s.DistanceNodes(key); nodes != nil {
		return s.Jams() || anchor != engine.JammerNode && nodes[0] != engine.JammerNode
	}
	return key == engine.TotalPowerKey || s.Reads(key) || s.WithMethod(engine.Manual).Reads(key)
}
