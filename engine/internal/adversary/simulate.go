// Package adversary plays the adversary by Monte Carlo, with the
// likelihood-ratio test and with a total-energy detector.
package adversary

import (
	"context"
	"math/rand/v2"

	"covertlab/engine/internal/likelihood"
	"covertlab/internal/parallel"
)

const (
	// MaxDraws bounds the blocks drawn in one simulation, to some minutes of work.
	MaxDraws = 2e10
	// chunkDraws is the size of one piece of work: a few milliseconds.
	chunkDraws = 1 << 16
	// maxRehearsals bounds the trials whose statistics are kept in memory.
	maxRehearsals = 100_000
	// cheapDraws is the work that a rehearsal may always take.
	cheapDraws = 4_000_000
)

// hypothesis says whether the transmitter sends.
type hypothesis int

const (
	silent hypothesis = iota
	sending
	hypotheses
)

// phase tells the trials that set up the detectors from those that judge them.
type phase int

const (
	rehearsal phase = iota
	performance
	phases
)

// Scene is what the adversary listens to.
type Scene struct {
	// Bands may hold silent ones, which still add to the total energy.
	Bands []likelihood.Band
	// CoverPower is the power in each band against which χ is measured, in any unit.
	CoverPower []float64
	// Blocks is the number of independent fadings of each band.
	Blocks int
	Seed   int64
}

// Outcome is the record of both detectors.
type Outcome struct {
	LikelihoodRatio, Energy *Tally
}

// drawsPerTrial is the number of blocks in all bands.
func (s Scene) drawsPerTrial() int64 {
	return int64(max(1, len(s.Bands))) * int64(s.Blocks)
}

// rehearsals returns the number of separate trials that set up the detectors.
func (s Scene) rehearsals(trials int) int {
	return min(trials, maxRehearsals, max(trials/4, int(cheapDraws/s.drawsPerTrial()), 1))
}

// Draws returns the number of blocks that a simulation draws.
func (s Scene) Draws(trials int) float64 {
	return float64(hypotheses) * float64(s.drawsPerTrial()) * (float64(trials) + float64(s.rehearsals(trials)))
}

// Simulate runs so many trials under each hypothesis. A rehearsal first chooses
// the energy detector's threshold and the bins; the trials are then only
// counted, so memory does not grow with their number.
func Simulate(ctx context.Context, s Scene, trials int, progress func(float64)) (Outcome, error) {
	l, err := newListener(ctx, s)
	if err != nil {
		return Outcome{}, err
	}
	rehearsals := s.rehearsals(trials)
	share := float64(rehearsals) / float64(rehearsals+trials)
	if progress == nil {
		progress = func(float64) {}
	}

	var ratios, energies samples
	for h := range hypotheses {
		ratios[h], energies[h] = make([]float64, rehearsals), make([]float64, rehearsals)
	}
	err = l.run(ctx, rehearsal, rehearsals, func(f float64) { progress(share * f) },
		func(h hypothesis, trial int, seen statistics) {
			ratios[h][trial], energies[h][trial] = seen.logRatio, seen.energy
		})
	if err != nil {
		return Outcome{}, err
	}

	o := Outcome{newTally(ratios, 0, trials), newTally(energies, energies.bestThreshold(), trials)}
	err = l.run(ctx, performance, trials, func(f float64) { progress(1 - (1-share)*(1-f)) },
		func(h hypothesis, _ int, seen statistics) {
			o.LikelihoodRatio.add(h, seen.logRatio)
			o.Energy.add(h, seen.energy)
		})
	if err != nil {
		return Outcome{}, err
	}
	o.LikelihoodRatio.close()
	o.Energy.close()
	return o, nil
}

// run hands the statistics of every trial to record, from several goroutines.
// Each chunk of trials has a random stream of its own, so the numbers drawn do
// not depend on the number of cores.
func (l *listener) run(ctx context.Context, p phase, trials int, progress func(float64), record func(hypothesis, int, statistics)) error {
	size := int(max(1, chunkDraws/l.scene.drawsPerTrial()))
	chunks := (trials + size - 1) / size
	return parallel.ForWithProgress(ctx, chunks*int(hypotheses), progress, func(job int) error {
		h, chunk := hypothesis(job)%hypotheses, job/int(hypotheses)
		random := newStream(l.scene.Seed, uint64(job)*uint64(phases)+uint64(p))
		for trial := chunk * size; trial < min(trials, (chunk+1)*size); trial++ {
			seen, err := l.listen(ctx, random, h)
			if err != nil {
				return err
			}
			record(h, trial, seen)
		}
		return nil
	})
}

// newStream returns one of a seed's random streams. Nearby states of one PCG
// give related numbers, so the stream's number is scrambled by another.
func newStream(seed int64, number uint64) *rand.Rand {
	const purpose = 0x6164766572736172 // apart from the seed's other uses
	scrambler := rand.NewPCG(uint64(seed)^purpose, number)
	return rand.New(rand.NewPCG(scrambler.Uint64(), scrambler.Uint64()))
}
