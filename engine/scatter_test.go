package engine

import (
	"math"
	"slices"
	"testing"
)

func TestScatteredIsUniformInTheDisc(t *testing.T) {
	centre := Point{150, -20}
	const radius = 30
	// Four quadrants by two rings of equal area.
	counts := map[[3]bool]float64{}
	for _, r := range DefaultScenario().Scattered(MaxReceivers, centre, radius, 7).Receivers {
		distance := r.Distance(centre)
		if distance > radius {
			t.Fatalf("%s is %v m from the centre", r.Name, distance)
		}
		counts[[3]bool{r.X > centre.X, r.Y > centre.Y, distance > radius/math.Sqrt2}]++
	}
	const mean = MaxReceivers / 8
	for _, count := range counts {
		if len(counts) != 8 || math.Abs(count-mean) > 4*math.Sqrt(mean) {
			t.Fatalf("the eighths hold %v", counts)
		}
	}
}

func TestScatteredDependsOnTheSeedButNotTheCount(t *testing.T) {
	drop := func(count int, seed int64) []Receiver {
		return DefaultScenario().Scattered(count, Point{}, 30, seed).Receivers
	}
	if !slices.Equal(drop(3, 1), drop(9, 1)[:3]) {
		t.Error("a larger drop does not extend a smaller one")
	}
	if drop(1, 1)[0].Point == drop(1, 2)[0].Point {
		t.Error("the seed is ignored")
	}
}

func TestScatteredTakesNoiseAndPilotsAndStaysValid(t *testing.T) {
	s := DefaultScenario()
	s.Receivers[0] = Receiver{NoiseDBm: -70, PilotDBm: 9, JammingDBm: Some(1)}
	s = s.Scattered(50, Point{X: MaxCoordinate}, 30, 1)
	if err := s.Validate(); err != nil {
		t.Error(err)
	}
	last := s.Receivers[49]
	if want := (Receiver{Point: last.Point, Name: "Rx 50", Enabled: true, NoiseDBm: -70, PilotDBm: 9}); last != want {
		t.Errorf("got %+v", last)
	}
}
