package exact

import (
	"cmp"
	"math"
	"slices"
)

// choosePilots searches the pilot length, with the powers in proportion, and
// then lets the powers follow.
func (s *search) choosePilots(best point) point {
	// What the pilots can gain by following the powers is a small part of what those gained.
	const worthAnotherRound = 5 * leastGain
	if s.MaxPilotLength <= 1 {
		return best
	}
	for range maxRounds {
		moved := s.bestPilots(best)
		if moved.pilotLength == best.pilotLength {
			break
		}
		if best = s.climb(moved, nil); best.rate < moved.rate*(1+worthAnotherRound) {
			break
		}
	}
	return best
}

// bestPilots measures the pilot length that promises the most, until none
// promises a gain. The rates cost little, so only the covert power is predicted.
func (s *search) bestPilots(start point) point {
	// maxProbes is a work limit; two or three are usual.
	const maxProbes = 30
	best, highest := start, s.headroom(start.chi)
	covert := covertScale{block: s.MaxPilotLength + 1, known: []probe{{start.pilotLength, start.slack}}}
	next := covert.firstProbe()
	for range maxProbes {
		guess, _ := covert.at(next)
		guess = min(guess, highest)
		p := s.fit(scaled(start.chi, guess), next)
		if p.rate > best.rate {
			best = p
		}
		covert.known = append(covert.known, probe{next, logRatio(p.chi, start.chi) + p.slack})

		next = best.pilotLength
		promised := best.rate
		s.patternSearch(next, s.MaxPilotLength, func(pilotLength int) bool {
			guess, doubt := covert.at(pilotLength)
			rate := s.value(scaled(start.chi, min(guess+doubt, highest)), pilotLength)
			if rate <= promised {
				return false
			}
			next, promised = pilotLength, rate
			return true
		})
		if promised <= best.rate*(1+leastGain/10) || slices.ContainsFunc(covert.known, func(p probe) bool { return p.pilotLength == next }) {
			break
		}
	}
	return best
}

// covertScale predicts the logarithm of the factor that takes some powers to
// V = ε. More pilots leave the adversary fewer samples n, and the factor is
// nearly a power of n.
type covertScale struct {
	block int
	known []probe
}

// probe is that logarithm, as measured.
type probe struct {
	pilotLength int
	scale       float64
}

func (c *covertScale) logSamples(pilotLength int) float64 {
	return math.Log(float64(c.block - pilotLength))
}

// firstProbe returns a pilot length far enough from the first to show a slope
// above the noise.
func (c *covertScale) firstProbe() int {
	const partOfSamples = 32
	first := c.known[0].pilotLength
	step := max(1, (c.block-first)/partOfSamples)
	if first+step < c.block {
		return first + step
	}
	return first - step
}

// at follows the line through the two nearest probes, and says how far the truth
// may bend away from it.
func (c *covertScale) at(pilotLength int) (scale, doubt float64) {
	// The exponent goes from 0 to −½ over several e-folds of n.
	const mostBend = 0.1
	if len(c.known) == 1 {
		return c.known[0].scale, 0
	}
	here := c.logSamples(pilotLength)
	offset := func(p probe) float64 { return c.logSamples(p.pilotLength) - here }
	slices.SortStableFunc(c.known, func(a, b probe) int { return cmp.Compare(math.Abs(offset(a)), math.Abs(offset(b))) })
	a, b := c.known[0], c.known[1]
	return a.scale + (b.scale-a.scale)*offset(a)/(offset(a)-offset(b)), mostBend * math.Abs(offset(a)*offset(b))
}
