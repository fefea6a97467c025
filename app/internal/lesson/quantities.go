package lesson

import (
	"math"

	"covertlab/app/internal/figures"
	"covertlab/engine"
	"covertlab/plots"
)

// absent is the value of a quantity that does not exist, such as the power of a
// silent receiver. It passes through arithmetic and fails every comparison.
var absent = math.NaN()

type measure func(of subject) float64

// quantities holds what a lesson can ask beyond the engine's quantities. Rates
// are in bits, as the window shows them during a lesson.
var quantities = map[string]measure{
	"gap": func(of subject) float64 {
		return gap(of.allocation().ObjectiveValue(), of.allocation().UpperBound.Or(absent))
	},
	"iterations": func(of subject) float64 { return float64(len(of.allocation().Trace)) },
	// Unlike pilot_length, this is 0 where there are none.
	"pilots": func(of subject) float64 { return float64(of.allocation().PilotLength) },

	"false_alarms": ofErrors(func(falseAlarms, _ float64) float64 { return falseAlarms }),
	"misses":       ofErrors(func(_, misses float64) float64 { return misses }),
	"errors":       ofErrors(func(falseAlarms, misses float64) float64 { return falseAlarms + misses }),

	"best_errors.energy":           leastErrors(figures.Energy),
	"best_errors.likelihood_ratio": leastErrors(figures.LikelihoodRatio),

	thresholdKey: func(of subject) float64 { return of.plot.Threshold.Or(absent) },
	iterationKey: func(of subject) float64 { return float64(of.plot.Step) },

	"polyblock.rate":        func(of subject) float64 { return bits(of.iteration().Rate) },
	"polyblock.upper_bound": func(of subject) float64 { return bits(of.iteration().UpperBound) },
	"polyblock.gap":         func(of subject) float64 { return gap(of.iteration().Rate, of.iteration().UpperBound) },
}

// ofQuantity measures one of the engine's quantities.
func ofQuantity(q engine.Quantity) measure {
	return func(of subject) float64 {
		result := of.allocation
		if q.Verified {
			result = of.verification
		}
		value := q.Of(result()).Or(absent)
		if q.Unit == engine.NatsPerUse || q.Unit == engine.Nats {
			return bits(value)
		}
		return value
	}
}

// isCovert is 1 where the true total variation is within ε, and otherwise 0.
func isCovert(of subject) float64 {
	return truth(of.verification().Covertness.Covert)
}

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func bits(nats float64) float64 {
	return plots.Bits.FromNats(nats)
}

func gap(rate, upperBound float64) float64 {
	return (upperBound - rate) / rate
}

// ofErrors measures the plot's detector at the plot's threshold.
func ofErrors(pick func(falseAlarms, misses float64) float64) measure {
	return func(of subject) float64 {
		d := of.detector(of.plot.Detector)
		return pick(d.ErrorsAt(of.plot.Threshold.Or(d.Threshold)))
	}
}

func leastErrors(which figures.Detector) measure {
	return func(of subject) float64 {
		d := of.detector(which)
		return d.FalseAlarm + d.MissedDetection
	}
}
