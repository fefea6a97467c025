package linkbudget

import (
	"cmp"
	"context"
	"math"
	"slices"

	"covertlab/engine/internal/adversary"
	"covertlab/engine/internal/likelihood"
	"covertlab/engine/internal/region"
	"covertlab/engine/internal/variation"
)

// Adversary may stand anywhere on one side of a circle around its point.
type Adversary struct {
	Point
	// Number is the caller's.
	Number  int
	Radius  float64
	Outside bool
	Noise   float64
}

// Place is an adversary standing at one point.
type Place struct {
	Point
	// Adversary is its Number.
	Adversary int
	// signal and jamming are the path gains from the transmitter and the jammer.
	signal, jamming, noise float64
}

// WorstPlace is where one adversary can tell the most.
type WorstPlace struct {
	Place
	// Value holds there, and Ceiling everywhere in its region.
	Value, Ceiling float64
}

// rim is where the worst place of an adversary must lie.
type rim struct {
	Adversary
	arc region.Arc
}

// RegionFrom returns where a may stand, as seen from an origin.
func (a Adversary) RegionFrom(origin Point) region.Region {
	return region.Region{Centre: a.from(origin), Radius: a.Radius, Outside: a.Outside}
}

func (p Point) from(origin Point) complex128 {
	return complex(p.X-origin.X, p.Y-origin.Y)
}

// AddAdversary adds one who listens.
func (b *Budget) AddAdversary(a Adversary) {
	var jammer complex128 // at the transmitter, it leaves the nearest place the worst
	if b.JammingCovers {
		jammer = b.Jammer.from(b.Transmitter)
	}
	b.rims = append(b.rims, rim{a, a.RegionFrom(b.Transmitter).WorstArc(jammer, NearestDistance)})
}

// OnePlace reports whether no place but the first can be the worst.
func (b *Budget) OnePlace() bool {
	return len(b.rims) == 1 && b.rims[0].arc.IsPoint()
}

// PlaceOf returns the place of an adversary who stands at its own point.
func (b *Budget) PlaceOf(a Adversary) Place {
	return Place{a.Point, a.Number, b.pathGain(b.Transmitter, a.Point), b.pathGain(b.Jammer, a.Point), a.Noise}
}

// placeOn returns the place at a part t of a rim's arc.
func (b *Budget) placeOn(r *rim, t float64) Place {
	a := r.Adversary
	if a.Radius > 0 || a.Outside { // a known place keeps its last digit
		offset := r.arc.At(t)
		a.Point = Point{b.Transmitter.X + real(offset), b.Transmitter.Y + imag(offset)}
	}
	return b.PlaceOf(a)
}

// worstBetween returns a place, of no point on the map, that is at least as bad
// as any on the arc between two parts of it.
func (b *Budget) worstBetween(r *rim, from, to float64) Place {
	at := b.placeOn(r, from)
	if to != from {
		end := b.placeOn(r, to)
		at.jamming = min(at.jamming, at.signal/end.signal*end.jamming)
	}
	return at
}

// likelyWorst returns the end of an arc at which a milliwatt gives the highest
// χ. Where nothing but χ counts, that is the worst place of all.
func (b *Budget) likelyWorst() (worst Place) {
	least := math.Inf(1)
	for i := range b.rims {
		for _, t := range [...]float64{1, 0} {
			at := b.placeOn(&b.rims[i], t)
			if powerPerChi, _ := b.heard(&Band{JammerPower: b.JammerPower}, &at); powerPerChi < least {
				worst, least = at, powerPerChi
			}
			if b.rims[i].arc.IsPoint() {
				break
			}
		}
	}
	return worst
}

// heard returns the transmit power that gives χ = 1 in a band at a place, and
// the ratio q of jamming to noise there.
func (b *Budget) heard(of *Band, at *Place) (powerPerChi, jammingToNoise float64) {
	var jamming, cover float64
	noise := cmp.Or(of.AdversaryNoise, at.noise)
	if b.JammingCovers {
		jamming = of.JammerPower * at.jamming
	}
	if b.NoiseCovers {
		cover = noise
	}
	return (cover + jamming) / at.signal, jamming / noise
}

// ScaleAt returns the factor from a band's χ at the first place to that at
// another, and q there.
func (b *Budget) ScaleAt(k int, at *Place) (scale, jammingToNoise float64) {
	powerPerChi, jammingToNoise := b.heard(&b.Bands[k], at)
	return b.Bands[k].PowerPerChi / powerPerChi, jammingToNoise
}

// Observation returns what the adversary at a place sees of an allocation.
func (b *Budget) Observation(a *Allocation, at *Place) variation.Observation {
	bands := make([]likelihood.Band, len(b.Bands))
	for k := range b.Bands {
		scale, jammingToNoise := b.ScaleAt(k, at)
		bands[k] = likelihood.Band{Chi: a.Chi[k] * scale, Jamming: jammingToNoise}
	}
	return b.Problem.Observe(bands, a.PilotLength)
}

// Scene returns the same for the simulated adversary.
func (b *Budget) Scene(a *Allocation, at *Place, seed int64) adversary.Scene {
	o := b.Observation(a, at)
	scene := adversary.Scene{Bands: o.Bands, Blocks: o.Blocks, Seed: seed}
	for k := range b.Bands {
		// The path from the transmitter is the same in every band, so this is in
		// proportion to the cover that the adversary receives.
		powerPerChi, _ := b.heard(&b.Bands[k], at)
		scene.CoverPower = append(scene.CoverPower, powerPerChi)
	}
	return scene
}

// searchRim finds the place of one adversary at which a measure is highest. The
// measure is also taken off the map, to bound a stretch.
func (b *Budget) searchRim(r *rim, how region.Search, measure func(at *Place, onMap bool) (float64, error)) (WorstPlace, error) {
	peak, err := how.Run(r.arc, func(from, to float64) (float64, error) {
		at := b.worstBetween(r, from, to)
		return measure(&at, from == to)
	})
	return WorstPlace{b.placeOn(r, peak.At), peak.Value, peak.Ceiling}, err
}

// FindWorst gives an allocation each adversary's worst place by the regime's bound.
func (b *Budget) FindWorst(ctx context.Context, a *Allocation) (err error) {
	a.WorstForBound = make([]WorstPlace, len(b.rims))
	for i := 0; i < len(b.rims) && err == nil; i++ {
		a.WorstForBound[i], err = b.searchRim(&b.rims[i], region.Search{Gap: 1e-3, Width: 1e-6}, func(at *Place, _ bool) (float64, error) {
			return b.Problem.BoundAt(b.Observation(a, at), nil), ctx.Err()
		})
	}
	return err
}

// WorstOf returns the first of the places with the highest value.
func WorstOf(places []WorstPlace) WorstPlace {
	return slices.MaxFunc(places, func(a, b WorstPlace) int { return cmp.Compare(a.Value, b.Value) })
}
