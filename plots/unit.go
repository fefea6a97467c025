package plots

import "math"

// RateUnit is the unit in which rates are shown. The zero value means Bits.
type RateUnit string

// The units of rate, each per channel use.
const (
	Bits RateUnit = "bits"
	Nats RateUnit = "nats"
)

// FromNats converts one of the engine's rates to the unit.
func (u RateUnit) FromNats(rate float64) float64 {
	if u == Nats {
		return rate
	}
	return rate / math.Ln2
}

// Short returns the unit as it stands after a number.
func (u RateUnit) Short() string {
	if u == Nats {
		return "nat/use"
	}
	return "bit/use"
}
