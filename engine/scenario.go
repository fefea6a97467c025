package engine

import (
	"slices"
)

// Regime says how fast the channels change.
type Regime string

// The two channel regimes of the paper.
const (
	// QuasiStatic channels hold still for a whole transmission.
	QuasiStatic Regime = "quasi-static"
	// FastVarying channels change with every block.
	FastVarying Regime = "fast-varying"
)

// Fading says where a receiver's quasi-static channel gain ‖h‖² comes from.
type Fading string

// The sources of the channel gain.
const (
	// MeanFading sets ‖h‖² to its mean, the number of antennas.
	MeanFading Fading = "mean"
	// DrawnFading draws ‖h‖² from the scenario's seed.
	DrawnFading Fading = "drawn"
)

// Scenario is everything that a result depends on. Treat it as a value: its
// methods return changed copies, and Clone gives a copy that is safe to edit.
type Scenario struct {
	Name             string
	Regime           Regime
	PathLossExponent float64
	// Seed is the source of all randomness.
	Seed int64

	Transmitter Transmitter
	Jammer      Jammer
	Adversary   Adversary
	QuasiStatic QuasiStaticSettings
	FastVarying FastVaryingSettings
	Receivers   []Receiver
}

// Transmitter is the node that hides.
type Transmitter struct {
	Point
	// Antennas is M.
	Antennas int
	NoiseDBm float64
}

// Jammer is the friend whose noise gives cover.
type Jammer struct {
	Point
	// PowerDBm is Q, in each band.
	PowerDBm float64
}

// Adversary is the node that tries to tell whether anything is being sent.
type Adversary struct {
	Point
	NoiseDBm float64
}

// QuasiStaticSettings are read in the QuasiStatic regime only.
type QuasiStaticSettings struct {
	// Epsilon is the largest total variation allowed.
	Epsilon float64
	Method  Method
	Fading  Fading
	// Samples is the number of samples that the adversary sees in each band.
	// Zero stands for the paper's limit of infinitely many.
	Samples int
}

// FastVaryingSettings are read in the FastVarying regime only.
type FastVaryingSettings struct {
	// Epsilon is the largest total variation allowed.
	Epsilon float64
	Method  Method
	// BlockLength is N, in symbols.
	BlockLength int
	// Blocks is L.
	Blocks int
	// PilotLength is the N_t that Manual uses. Zero stands for N/10, at least 1.
	PilotLength int
}

// Receiver is one of the nodes served, each in a band of its own.
type Receiver struct {
	Point
	Name     string
	Enabled  bool
	NoiseDBm float64
	// PilotDBm is P_R.
	PilotDBm float64
	// ChannelGain, where set, is ‖h‖² and overrides the scenario's fading.
	ChannelGain Optional
	// JammingDBm, where set, overrides the jammer's power in this band.
	JammingDBm Optional
	// AdversaryNoiseDBm, where set, overrides the adversary's noise in this band.
	AdversaryNoiseDBm Optional
	// PowerDBm is the transmit power that Manual uses. Unset means silent.
	PowerDBm Optional
}

// Clone returns a copy that shares no memory with s.
func (s Scenario) Clone() Scenario {
	s.Receivers = slices.Clone(s.Receivers)
	return s
}

// Equal reports whether s and t hold the same values.
func (s Scenario) Equal(t Scenario) bool {
	return s.Name == t.Name && s.Regime == t.Regime &&
		s.PathLossExponent == t.PathLossExponent && s.Seed == t.Seed &&
		s.Transmitter == t.Transmitter && s.Jammer == t.Jammer && s.Adversary == t.Adversary &&
		s.QuasiStatic == t.QuasiStatic && s.FastVarying == t.FastVarying &&
		slices.Equal(s.Receivers, t.Receivers)
}

// Epsilon returns the covertness level ε of the scenario's regime.
func (s Scenario) Epsilon() float64 {
	if s.Regime == FastVarying {
		return s.FastVarying.Epsilon
	}
	return s.QuasiStatic.Epsilon
}

// Method returns the method of the scenario's regime.
func (s Scenario) Method() Method {
	if s.Regime == FastVarying {
		return s.FastVarying.Method
	}
	return s.QuasiStatic.Method
}

// WithMethod returns s with m as the method of its regime.
func (s Scenario) WithMethod(m Method) Scenario {
	if s.Regime == FastVarying {
		s.FastVarying.Method = m
	} else {
		s.QuasiStatic.Method = m
	}
	return s
}
