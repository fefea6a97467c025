package engine

import (
	"fmt"
	"slices"

	"covertlab/engine/internal/linkbudget"
	"covertlab/internal/numtext"
)

// The keys of the settings that go beyond the paper's problem.
const (
	objectiveKey = "objective"
	maxPowerKey  = "transmitter.max_power_dbm"
	maxOutageKey = "quasi_static.max_outage"
	codeRateKey  = "receivers.code_rate_bits"
	weightKey    = "receivers.weight"
)

// Constraint names something that can limit the rate.
type Constraint string

// The constraints.
const (
	CovertnessConstraint Constraint = "covertness"
	PowerConstraint      Constraint = "power"
)

const (
	// believablePowerMW is the total transmit power above which a result without
	// a cap gets a warning.
	believablePowerMW = 1000
	// A constraint binds when less than this part of it is unspent. The search of
	// Exact, and its margin for regions, leave more than the other methods do.
	unspentByOptimum, unspentBySearch = 1e-4, 5e-3
)

// LimitedBy lists the constraints that bind. For Manual they are those that the
// given powers reach or exceed.
func (r Result) LimitedBy() []Constraint {
	unspent, c := unspentByOptimum, r.Covertness
	if r.Method == Exact || r.Method == Manual {
		unspent = unspentBySearch
	}
	spent := func(value, limit float64) bool { return value >= limit*(1-unspent) }
	power := r.MaxPowerMW.Set && spent(r.TotalPowerMW, r.MaxPowerMW.Value)
	var covertness bool
	switch r.Method {
	case Manual:
		covertness = spent(c.TotalVariation.Or(c.Bound), c.Epsilon) || spent(c.Bound, c.Epsilon) && linkbudget.Within(c.Bound, c.Epsilon)
	case Exact:
		covertness = !power || spent(c.TotalVariation.Value, c.Epsilon)
	default:
		covertness = !power || spent(c.Bound, c.Epsilon)
	}
	binding := []Constraint{}
	if covertness && r.TotalPowerMW > 0 {
		binding = append(binding, CovertnessConstraint)
	}
	if power {
		binding = append(binding, PowerConstraint)
	}
	return binding
}

// Costliest returns the receiver that takes the largest share of what limits the
// rate, and that constraint. The share is 0 if nothing is sent.
func (r Result) Costliest() (n Node, share float64, of Constraint) {
	binding := r.LimitedBy()
	if len(binding) == 0 {
		binding = append(binding, CovertnessConstraint)
	}
	for _, constraint := range binding {
		for k, receiver := range r.Receivers {
			its := receiver.BudgetShare
			if constraint == PowerConstraint && receiver.PowerDBm.Set {
				its = milliwatts(receiver.PowerDBm.Value) / r.TotalPowerMW
			}
			if its > share {
				n, share, of = Node(k), its, constraint
			}
		}
	}
	return n, share, of
}

// ExceedsCap reports whether the powers, which only Manual can give, are above the cap.
func (r Result) ExceedsCap() bool {
	return r.MaxPowerMW.Set && !linkbudget.Within(r.TotalPowerMW, r.MaxPowerMW.Value)
}

// NeedsCap reports whether r, having no cap, asks for more than 1 W.
func (r Result) NeedsCap() bool {
	return !r.MaxPowerMW.Set && r.TotalPowerMW > believablePowerMW
}

func (b *linkBudget) limitWarnings(r *Result) (warnings []string) {
	switch {
	case r.NeedsCap():
		warnings = append(warnings, fmt.Sprintf("The total transmit power is %s, above 1 W. Set a power cap on the transmitter to limit it.",
			wattText(r.TotalPowerMW)))
	case r.ExceedsCap():
		warnings = append(warnings, fmt.Sprintf("The total transmit power is %s, which exceeds the power cap of %s by %s.",
			wattText(r.TotalPowerMW), wattText(r.MaxPowerMW.Value), percentText(r.TotalPowerMW/r.MaxPowerMW.Value-1)))
	}
	if limit := b.scenario.QuasiStatic.MaxOutage; limit.Set {
		over := func(receiver ReceiverResult) bool { return !linkbudget.Within(receiver.Outage.Or(0), limit.Value) }
		if k := slices.IndexFunc(r.Receivers, over); k >= 0 {
			warnings = append(warnings, fmt.Sprintf("At its given code rate, %s has an outage of %s, which exceeds the outage limit of %s.",
				r.Receivers[k].Name, percentText(r.Receivers[k].Outage.Value), percentText(limit.Value)))
		}
	}
	return warnings
}

func wattText(mW float64) string {
	if mW = numtext.Round(mW, 3); mW < 1000 {
		return numtext.Short(mW, 3) + " mW"
	}
	return numtext.Short(mW/1000, 3) + " W"
}

// beyondPaper describes the first setting that the paper's own methods do not
// take, with its key, or returns "".
func (s *Scenario) beyondPaper() string {
	switch {
	case s.Transmitter.MaxPowerDBm.Set:
		return maxPowerKey + " set"
	case s.Objective == MaxMin:
		return "the " + objectiveKey + " " + string(MaxMin)
	case s.Goal().Weighted:
		return "a " + weightKey + " other than 1"
	case s.QuasiStatic.MaxOutage.Set && s.Reads(maxOutageKey):
		return maxOutageKey + " set"
	}
	return ""
}

// Methods lists the methods that can solve s, the default first. The paper's
// own take no power cap, weights, outage limit or MaxMin. Solving refuses any
// other; Validate does not, so that the scenario can be saved and opened.
func (s Scenario) Methods() []Method {
	if s.beyondPaper() == "" {
		return s.Regime.Methods()
	}
	return slices.DeleteFunc(s.Regime.Methods(), func(m Method) bool { return m.entry().papersProblemOnly })
}

// checkMethod refuses a method that is not among the Methods of s.
func (s *Scenario) checkMethod() error {
	_, method := s.Regime.entry().settings(s)
	if !method.entry().papersProblemOnly || s.beyondPaper() == "" {
		return nil
	}
	instead := s.Regime.DefaultMethod()
	return refusal("", "the method “%s” is not offered with %s; use “%s” (%s)", method.Label(), s.beyondPaper(), instead.Label(), instead)
}

// WithoutLimits returns s with the paper's own problem: the plain sum rate, with
// no power cap and no outage limit.
func (s Scenario) WithoutLimits() Scenario {
	s = s.withSumRate()
	s.Transmitter.MaxPowerDBm, s.QuasiStatic.MaxOutage = Optional{}, Optional{}
	return s
}

func (s Scenario) withSumRate() Scenario {
	s = s.Clone()
	s.Objective = ""
	for k := range s.Receivers {
		s.Receivers[k].Weight = Optional{}
	}
	return s
}
