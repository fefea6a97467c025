package model

import (
	"fmt"
	"math"
	"slices"

	"covertlab/engine"
)

// AddAdversary adds one at a known place with the noise of the first, and selects it.
func (m *Model) AddAdversary(at engine.Point) {
	s := m.Scenario()
	all := s.Adversaries()
	if len(all) == engine.MaxAdversaries {
		m.Say(fmt.Sprintf("A scenario has at most %d adversaries.", engine.MaxAdversaries))
		return
	}
	added := engine.NthAdversary(len(all))
	s = s.WithAdversaries(all[0], append(all[1:], engine.Adversary{Point: at, NoiseDBm: all[0].NoiseDBm})...)
	// The name that goes with its number may have stayed with another since a deletion.
	isTaken := func(a engine.Adversary) bool { return a.Name == s.NodeName(added) }
	for number := len(all) + 2; slices.ContainsFunc(all, isTaken); number++ {
		s.MoreAdversaries[len(all)-1].Name = fmt.Sprint("Adversary ", number)
	}
	m.Edit(s)
	m.Select(added)
}

// FenceIn lets an adversary stand anywhere that is as far from the transmitter as it is now.
func (m *Model) FenceIn(n engine.Node) {
	const leastRadius = 10
	s := m.Scenario()
	all := s.Adversaries()
	a := &all[n.Index()]
	radius := min(max(math.Round(a.Clearance(s.Transmitter.Point)), leastRadius), engine.MaxCoordinate)
	a.Point, a.Radius, a.Region = s.Transmitter.Point, radius, engine.Outside
	m.Edit(s.WithAdversaries(all[0], all[1:]...))
}
