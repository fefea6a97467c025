package engine

import (
	"math"
	"math/rand/v2"
)

// scatterStream keeps a drop independent of all else that is drawn from the same seed.
const scatterStream = 0x5ca77e2ed0d15c

// Scattered returns s with its receivers replaced by count new ones, drawn
// uniformly from a disc. They take the first receiver's noise and pilot power.
// A receiver's place does not depend on count, so a larger drop extends a
// smaller one. A place beyond MaxCoordinate is moved back to that limit.
func (s Scenario) Scattered(count int, centre Point, radius float64, seed int64) Scenario {
	model := NewReceiver("", Point{})
	if len(s.Receivers) > 0 {
		model.NoiseDBm, model.PilotDBm = s.Receivers[0].NoiseDBm, s.Receivers[0].PilotDBm
	}
	random := rand.New(rand.NewPCG(uint64(seed), scatterStream))
	s.Receivers = make([]Receiver, max(count, 0))
	for k := range s.Receivers {
		// The area within a distance grows with its square.
		distance := radius * math.Sqrt(random.Float64())
		sin, cos := math.Sincos(2 * math.Pi * random.Float64())
		model.Name = defaultReceiverName(k)
		model.Point = Point{centre.X + distance*cos, centre.Y + distance*sin}.OnMap()
		s.Receivers[k] = model
	}
	return s
}
