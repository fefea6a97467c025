package engine

// Status tells how a method ended.
type Status string

// The ways in which a method ends.
const (
	// Optimal means that the optimum was reached, within the method's tolerance.
	Optimal Status = "optimal"
	// Converged means that a local method stopped improving.
	Converged Status = "converged"
	// Limit means that the method stopped at its work limit with its best point.
	Limit Status = "limit"
	// Evaluated means that the powers were given by a rule or by hand.
	Evaluated Status = "evaluated"
)

// Result is an allocation of power and what it achieves. Rates are in nats
// per channel use.
type Result struct {
	Regime  Regime
	Method  Method
	Status  Status
	SumRate float64
	// Goal is what was maximised; see ObjectiveValue.
	Goal Goal
	// UpperBound, from Global and POA, is a value of the objective that no
	// allocation within the regime's bound and the limits exceeds.
	UpperBound Optional
	// PilotLength is N_t, or zero in a regime without pilots.
	PilotLength int
	// ChannelUses is the length of a transmission, or zero if it has no end.
	ChannelUses int64
	// TotalPowerMW is the sum of the transmit powers, in milliwatts.
	TotalPowerMW float64
	// MaxPowerMW is the cap on that sum, if there is one.
	MaxPowerMW Optional
	// Trace is the objective by iteration of an iterative method.
	Trace []float64
	// BoundTrace is the upper bound by iteration, where the method has one.
	BoundTrace []float64
	// TraceStride, where above 1, is the number of iterations between two entries
	// of the traces, which are thinned when a run is very long.
	TraceStride int
	Warnings    []string
	// ShortPacketNote says why a receiver that has a rate has no short-packet rate.
	ShortPacketNote string
	Covertness      Covertness
	// Receivers has one entry for each of the scenario's, in the same order.
	Receivers []ReceiverResult
	// Adversaries has one entry for each of the scenario's, in the same order.
	Adversaries []AdversaryResult

	// chiFrom is the adversary at whose WorstForBound each χ holds.
	chiFrom int
	// leastRate leaves out the receivers that are disabled.
	leastRate      Optional
	objectiveValue Optional
}

// Covertness says how well the best possible adversary can do. Its false
// alarms and misses add up to 1 − V, where V is the total variation. Both
// values are the worst over all adversaries and places.
type Covertness struct {
	Epsilon float64
	// Bound is the paper's bound on V, Σ η(χ) or √(L·Σ ζχ²/4), or in the AWGN
	// regime the cover's. BoundName names it within a sentence: "the paper's bound".
	Bound     float64
	BoundName string
	// TotalVariation is the true V. Allocate may leave it unset.
	TotalVariation Optional
	// Covert reports whether V ≤ ε, judged by Bound while TotalVariation is unset.
	Covert bool
}

// AdversaryResult is what one adversary can tell at its worst place. A disabled
// one has no values.
type AdversaryResult struct {
	Name string
	// Bound is the regime's bound at WorstForBound.
	Bound         Optional
	WorstForBound Point
	// TotalVariation holds everywhere in the region, and is nearly reached at
	// Worst. Allocate may leave both unset.
	TotalVariation Optional
	Worst          Point
}

// Limiting returns the adversary that limits the rate and its worst place: by
// the true total variation for Exact and Manual, once known, or else by the bound.
func (r Result) Limiting() (Node, Point) {
	if len(r.Adversaries) == 0 {
		return AdversaryNode, Point{}
	}
	if r.Method == Exact || r.Method == Manual {
		for i, a := range r.Adversaries {
			if a.TotalVariation.Set && a.TotalVariation == r.Covertness.TotalVariation {
				return NthAdversary(i), a.Worst
			}
		}
	}
	return NthAdversary(r.chiFrom), r.Adversaries[r.chiFrom].WorstForBound
}

// ReceiverResult is one receiver's part of a Result.
type ReceiverResult struct {
	Name string
	// Chi is χ, the ratio of signal to cover in this band, at the place that
	// is worst for the bound.
	Chi float64
	// PowerDBm is unset when the band is silent.
	PowerDBm Optional
	// Rate is the effective rate (QuasiStatic), the ergodic rate (FastVarying) or
	// the capacity (AWGN).
	Rate float64
	// ShortPacketRate, in the AWGN regime, is what a message of ChannelUses carries
	// in each of them at the scenario's decoding error.
	ShortPacketRate Optional
	// CodeRate and Outage are set for a served receiver in the QuasiStatic regime.
	CodeRate, Outage Optional
	// BudgetShare is this band's term of the regime's constraint, as a fraction
	// of what the constraint allows in all, or of what is spent if that is more.
	BudgetShare float64
}

// Progress receives the fraction of a job that is done, from 0 to 1. It may be
// called from any goroutine, one call at a time. A nil Progress is allowed.
type Progress func(fraction float64)
