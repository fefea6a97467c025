package quasistatic

import (
	"math"

	"covertlab/engine/internal/separable"
)

const (
	// maxFillSteps is where water-filling gives way to branch and bound. It
	// needs three or four steps where it works at all.
	maxFillSteps = 16
	// Water-filling has settled when, as fractions of the budget, the next step
	// is worth less than settledGain and less than settledWaste is unspent.
	settledGain, settledWaste = 1e-12, 1e-10
)

// linkState is one link during water-filling.
type linkState struct {
	point
	floor float64
	// level is 1/yield, and width is dχ/d(level).
	level, width float64
	// next is the χ that the coming step leads to.
	next float64
	// convex marks a link that met a convex part of its curve, and stays silent.
	convex bool
}

func (s *linkState) silent() bool {
	return s.convex || s.chi == s.floor
}

// waterFilling is Newton's method on the conditions for a local optimum: every
// served link has the same yield, and the budget is spent.
type waterFilling struct {
	Problem
	// most is the χ that spends the whole budget.
	most   float64
	states []linkState
	price  float64
}

// waterFill starts from chi. It reports whether it reached a local optimum
// within the budget. It works in room, which is empty, if that is large enough.
func (p Problem) waterFill(chi []float64, most float64, room []linkState) (waterFilling, bool) {
	w := waterFilling{Problem: p, most: most, states: append(room, make([]linkState, len(chi))...)}
	for k, link := range p.Links {
		s := &w.states[k]
		s.floor = link.floor(most)
		if start := max(chi[k], s.floor); k > 0 && start == w.states[k-1].chi {
			s.point = point{start, link.Rate(start), w.states[k-1].cost}
		} else {
			s.point = link.at(start)
		}
	}
	for range maxFillSteps {
		level, ok := w.findLevel()
		if !ok {
			break
		}
		if w.plan(level) {
			return w, true
		}
		for k := range w.states {
			if s := &w.states[k]; !s.convex && s.next != s.chi {
				s.point = p.Links[k].atNear(s.next, &s.point)
			}
		}
	}
	return w, false
}

// findLevel returns the common level at which the links' linear models spend
// the budget, leaving out those that would go below their floor.
func (w *waterFilling) findLevel() (level float64, ok bool) {
	for k := range w.states {
		s := &w.states[k]
		s.convex = s.convex || s.bend() <= 0
		s.level = s.cost.slope / s.rate.Slope
		s.width = s.chi / (s.level * s.bend())
	}
	for level = math.Inf(1); ; {
		lower, ok := w.levelWithout(level)
		if !ok || lower >= level {
			return level, ok
		}
		level = lower
	}
}

// plan sets each link's next χ, and reports whether the present ones will do.
func (w *waterFilling) plan(level float64) (settled bool) {
	w.price = 1 / level
	gain, unspent := 0.0, w.budget()
	for k := range w.states {
		if s := &w.states[k]; !s.convex {
			s.next = max(s.floor, s.chi+(level-s.level)*s.width)
			gain += math.Abs((level/s.level - 1) * s.cost.slope * (s.next - s.chi))
			unspent -= s.cost.value
		}
	}
	return gain <= settledGain*w.Epsilon && unspent <= settledWaste*w.Epsilon && unspent >= -separable.BudgetMargin/2*w.Epsilon
}

// levelWithout solves the linear model for the links that are served at the
// given level. Repeating it lowers the level to the answer.
func (w *waterFilling) levelWithout(above float64) (level float64, ok bool) {
	left, capacity := w.budget(), 0.0
	for k := range w.states {
		s := &w.states[k]
		if s.convex {
			continue
		}
		left -= s.cost.value
		if s.chi+(above-s.level)*s.width <= s.floor {
			left += s.cost.slope * (s.chi - s.floor)
			continue
		}
		left += s.cost.slope * s.width * s.level
		capacity += s.cost.slope * s.width
	}
	level = left / capacity
	return level, level > 0 && !math.IsInf(level, 1)
}

func (w *waterFilling) solution() (found Solution, sumRate float64) {
	found = Solution{Chi: make([]float64, len(w.states)), Rates: make([]Rate, len(w.states))}
	for k := range w.states {
		if s := &w.states[k]; !s.silent() {
			found.Chi[k], found.Rates[k] = s.chi, s.rate
			sumRate += s.rate.Effective
		}
	}
	return found, sumRate
}

// dualBound returns λε + Σ max (r_k − λη) or more, which no feasible point
// exceeds. On a curve with one concave stretch, the maximum is at silence, at
// the stationary point of that stretch, or at the end.
func (w *waterFilling) dualBound() float64 {
	bound := w.price * w.Epsilon
	// ln(1 + Aχ/max(1, b)) lies above r, so up to this SNR the end has no profit.
	harmlessSNR := math.Expm1(bound)
	for k, link := range w.Links {
		s := &w.states[k]
		if s.convex {
			// The tangent at zero lies above r, and χ/η(χ) rises with χ.
			bound += max(0, link.Rate(0).Slope*w.most-w.price*w.Epsilon)
			continue
		}
		best := max(0, s.profit(w.price))
		// Nor can r rise by more than ln χ does, which mostly spares solving at the end.
		if link.Gain*w.most > max(1, link.Noise)*harmlessSNR && s.rate.Effective+math.Log(w.most/s.chi)-w.price*w.Epsilon > best {
			best = max(best, link.Rate(w.most).Effective-w.price*w.Epsilon)
		}
		bound += best
	}
	return bound
}
