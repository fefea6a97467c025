package linkbudget

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"covertlab/engine/internal/exact"
	"covertlab/engine/internal/likelihood"
	"covertlab/engine/internal/variation"
)

// toy is a regime whose bound is Σ χ·q/(1 + q), so that the noise counts too,
// and whose true total variation is half of that.
type toy struct{ posed int }

type logRate struct{}

func (logRate) Rate(chi float64) float64  { return math.Log1p(chi) }
func (logRate) Slope(chi float64) float64 { return 1 / (1 + chi) }

func (p *toy) Pose()                            { p.posed++ }
func (*toy) PilotLengths() (given, longest int) { return 0, 0 }
func (*toy) Curves(int) []exact.Curve           { return []exact.Curve{logRate{}} }
func (*toy) SumRateOf(a Allocation) float64     { return logRate{}.Rate(a.Chi[0]) }

func (*toy) Observe(heard []likelihood.Band, _ int) variation.Observation {
	return variation.Observation{Bands: heard}
}

func (*toy) BoundAt(o variation.Observation, _ []float64) float64 {
	band := o.Bands[0]
	return band.Chi * band.Jamming / (1 + band.Jamming)
}

func (p *toy) TotalVariation(_ context.Context, o variation.Observation, _ variation.Accuracy) (variation.Estimate, error) {
	return variation.Estimate{Value: p.BoundAt(o, nil) / 2}, nil
}

func toyBudget(adversaries ...Adversary) *Budget {
	b := &Budget{}
	b.Reset(1, Settings{Jammer: Point{-250, 0}, PathLossExponent: 4, JammerPower: 300, JammingCovers: true, Epsilon: 0.01, Tolerance: 1e-3})
	b.AddBand(Band{Noise: 1e-8, JammerPower: b.JammerPower}, Point{150, 0})
	for _, a := range adversaries {
		b.AddAdversary(a)
	}
	b.Start(&toy{})
	return b
}

// fill spends ε at the worst of the budget's places.
func fill(b *Budget) func() (Allocation, error) {
	return func() (Allocation, error) {
		worst := 0.0
		for i := range b.Places {
			worst = max(worst, b.Problem.BoundAt(b.Observation(&Allocation{Chi: []float64{1}}, &b.Places[i]), nil))
		}
		return Allocation{Chi: []float64{b.Epsilon / worst}}, nil
	}
}

func TestPowersFollowThePathLoss(t *testing.T) {
	b := toyBudget(Adversary{Point: Point{-150, 0}, Noise: 1e-8})
	band := b.Bands[0]
	for name, c := range map[string][2]float64{
		"path":          {band.Path, math.Pow(150, -4)},
		"jamming":       {band.Jamming, 300 * math.Pow(400, -4)},
		"power per χ":   {band.PowerPerChi, 300 * math.Pow(1.5, 4)},
		"q":             {band.JammingToNoise, 300},
		"within 1 m":    {b.pathGain(Point{}, Point{0.1, 0}), 1},
		"another slope": {(&Budget{Settings: Settings{PathLossExponent: 2.5}}).pathGain(Point{}, Point{60, 80}), 1e-5},
	} {
		if math.Abs(c[0]/c[1]-1) > 1e-12 {
			t.Errorf("%s is %v, want %v", name, c[0], c[1])
		}
	}
	if scaled, sends := b.Scaled(Allocation{Chi: []float64{3}}, band.PowerPerChi/2); !sends || math.Abs(scaled.Chi[0]-0.5) > 1e-15 {
		t.Errorf("scaled to %v, %v", scaled.Chi, sends)
	}
	if _, sends := b.Scaled(Allocation{Chi: []float64{0}}, 1); sends {
		t.Error("silence was scaled")
	}
}

func TestAllOfEveryDiscIsCovert(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	cuts := 0
	for range 40 {
		var adversaries []Adversary
		for i := range 1 + random.IntN(3) {
			sin, cos := math.Sincos(2 * math.Pi * random.Float64())
			adversaries = append(adversaries, Adversary{
				Point: Point{160 * cos, 160 * sin}, Number: i, Radius: 70 * random.Float64(), Noise: math.Pow(10, -9+4*random.Float64()),
			})
		}
		b := toyBudget(adversaries...)
		start, err := b.SolveEverywhere(t.Context(), fill(b))
		if err != nil || start.Limited || b.Problem.(*toy).posed != len(b.Places) {
			t.Fatalf("%+v, %v, posed for %d places", start, err, len(b.Places))
		}
		cuts += len(b.Places) - 1
		spent, err := b.Spend(t.Context(), start, func(float64) {})
		if err != nil {
			t.Fatal(err)
		}
		if got := sampledBound(b, &start, adversaries); got > b.Epsilon*(1+1e-9) || got < 0.999*b.Epsilon {
			t.Errorf("the bound reaches %v among %+v", got, adversaries)
		}
		if got := sampledBound(b, &spent, adversaries) / 2; got > spent.Truth.Ceiling()*(1+1e-9) || !Within(spent.Truth.Ceiling(), b.Epsilon) || got < 0.998*b.Epsilon {
			t.Errorf("V reaches %v, and %v is reported, among %+v", got, spent.Truth.Ceiling(), adversaries)
		}
	}
	if cuts == 0 {
		t.Error("the first place was always the worst, so no cut was tried")
	}
}

func sampledBound(b *Budget, a *Allocation, adversaries []Adversary) (worst float64) {
	for _, disc := range adversaries {
		for i := range 3 * 720 {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / 720)
			standing, reach := disc, disc.Radius*float64(1+i/720)/3
			standing.Point = Point{disc.X + reach*cos, disc.Y + reach*sin}
			worst = max(worst, b.Problem.BoundAt(b.Observation(a, new(b.PlaceOf(standing))), nil))
		}
	}
	return worst
}
