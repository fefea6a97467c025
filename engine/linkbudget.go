package engine

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mathext"

	"covertlab/engine/internal/fastvarying"
	"covertlab/engine/internal/quasistatic"
)

const (
	// nearestDistance, in metres, is what any shorter distance counts as: the
	// path loss law would otherwise give more power than was sent.
	nearestDistance = 1.0
	// fadingStream keeps the fading apart from the seed's other uses.
	fadingStream = 0x666164696e67
)

// linkBudget is a scenario reduced to the numbers that the methods need. It
// has one band for each enabled receiver, in the scenario's order.
type linkBudget struct {
	scenario Scenario
	bands    []band
	// Only the problem of the scenario's regime is filled in.
	static quasistatic.Problem
	fast   fastvarying.Problem
}

// band holds what both regimes need to know of one enabled receiver.
type band struct {
	// receiver is an index into Scenario.Receivers.
	receiver int
	// powerPerChi is the transmit power in mW at χ = 1.
	powerPerChi float64
	// jammingToNoise is q, at the adversary.
	jammingToNoise float64
}

// newLinkBudget needs a valid scenario.
func newLinkBudget(s Scenario) *linkBudget {
	b := &linkBudget{scenario: s, bands: make([]band, 0, len(s.Receivers))}
	var channelGains []float64
	if s.Regime == FastVarying {
		b.fast = fastvarying.Problem{
			Links:    make([]fastvarying.Link, 0, len(s.Receivers)),
			Antennas: s.Transmitter.Antennas, BlockLength: s.FastVarying.BlockLength,
			Blocks: s.FastVarying.Blocks, Epsilon: s.FastVarying.Epsilon,
		}
	} else {
		b.static = quasistatic.Problem{Links: make([]quasistatic.Link, 0, len(s.Receivers)), Epsilon: s.QuasiStatic.Epsilon}
		channelGains = s.channelGains()
	}
	signalAtAdversary := s.pathGain(s.Transmitter.Point, s.Adversary.Point)
	jammingAtAdversary := s.pathGain(s.Jammer.Point, s.Adversary.Point)
	for i := range s.Receivers {
		r := &s.Receivers[i]
		if !r.Enabled {
			continue
		}
		jammingPower := milliwatts(r.JammingDBm.Or(s.Jammer.PowerDBm))
		cover := jammingPower * jammingAtAdversary
		this := band{i, cover / signalAtAdversary, cover / milliwatts(r.AdversaryNoiseDBm.Or(s.Adversary.NoiseDBm))}
		b.bands = append(b.bands, this)

		path := s.pathGain(s.Transmitter.Point, r.Point)
		signal, noise := this.powerPerChi*path, milliwatts(r.NoiseDBm)
		jamming := jammingPower * s.pathGain(s.Jammer.Point, r.Point)
		if s.Regime == FastVarying {
			b.fast.Links = append(b.fast.Links, fastvarying.Link{
				Gain:       signal / (jamming + noise),
				PilotNoise: milliwatts(s.Transmitter.NoiseDBm-r.PilotDBm) / path,
				Jamming:    this.jammingToNoise,
			})
		} else {
			b.static.Links = append(b.static.Links, quasistatic.Link{Gain: signal / jamming * channelGains[i], Noise: noise / jamming})
		}
	}
	return b
}

// pathGain returns S = d^−α.
func (s *Scenario) pathGain(from, to Point) float64 {
	dx, dy := from.X-to.X, from.Y-to.Y
	squared := max(dx*dx+dy*dy, nearestDistance*nearestDistance)
	return math.Exp(-s.PathLossExponent / 2 * math.Log(squared))
}

// channelGains returns ‖h‖² for every receiver. A drawn gain is a quantile of
// the gamma law of shape M, at a level that depends only on the seed and the
// receiver's place in the list. So it rises with M, and other receivers can
// come and go without changing it.
func (s *Scenario) channelGains() []float64 {
	gains := make([]float64, len(s.Receivers))
	antennas := float64(s.Transmitter.Antennas)
	levels := rand.NewPCG(uint64(s.Seed), fadingStream)
	for i := range gains {
		level := (float64(levels.Uint64()>>12) + 0.5) / (1 << 52) // never 0 or 1
		switch r := &s.Receivers[i]; {
		case r.ChannelGain.Set:
			gains[i] = r.ChannelGain.Value
		case s.drawsFading():
			gains[i] = mathext.GammaIncRegInv(antennas, level)
		default:
			gains[i] = antennas
		}
	}
	return gains
}

func (s *Scenario) drawsFading() bool {
	return s.Regime == QuasiStatic && s.QuasiStatic.Fading == DrawnFading
}

// chiOf returns the χ of each band in r, a result for the same scenario.
func (b *linkBudget) chiOf(r Result) []float64 {
	chi := make([]float64, len(b.bands))
	for k, band := range b.bands {
		chi[k] = r.Receivers[band.receiver].Chi
	}
	return chi
}

func milliwatts(dBm float64) float64 {
	return math.Exp(dBm * (math.Ln10 / 10))
}

func decibelMilliwatts(mW float64) float64 {
	return math.Log(mW) * (10 / math.Ln10)
}
