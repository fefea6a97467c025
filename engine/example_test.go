package engine_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"covertlab/engine"
)

func ExampleAllocate() {
	result, err := engine.Allocate(context.Background(), engine.DefaultScenario(), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %.4f nats, and at most %.4f\n", result.Status, result.SumRate, result.UpperBound.Value)
	for _, receiver := range result.Receivers {
		fmt.Printf("%s: %.1f dBm\n", receiver.Name, receiver.PowerDBm.Value)
	}
	// Output:
	// optimal: 4.3570 nats, and at most 4.3570
	// Rx 1: 3.3 dBm
	// Rx 2: 2.3 dBm
	// Rx 3: 2.9 dBm
	// Rx 4: 3.6 dBm
}

// The adversary walks towards a transmitter that does not adapt.
func ExampleScenario_Frozen() {
	s := engine.DefaultScenario()
	planned, err := engine.Allocate(context.Background(), s, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, x := range []float64{-150, -100} {
		moved := s.Frozen(planned).Moved(engine.AdversaryNode, engine.Point{X: x})
		result, err := engine.Solve(context.Background(), moved)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("x = %g m: covert is %v\n", x, result.Covertness.Covert)
	}
	// Output:
	// x = -150 m: covert is true
	// x = -100 m: covert is false
}

func ExampleSweep() {
	spec := engine.SweepSpec{
		Vary: "jammer.power_dbm", From: 5, To: 25, Steps: 3,
		Methods: []engine.Method{engine.Global, engine.Equal},
	}
	result, err := engine.Sweep(context.Background(), engine.DefaultScenario(), spec, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, curve := range result.Series {
		fmt.Printf("%s at %v dBm: %.3f\n", curve.Method, curve.X, curve.SumRate)
	}
	// Output:
	// global at [5 15 25] dBm: [0.427 1.989 4.357]
	// equal at [5 15 25] dBm: [0.332 1.915 4.347]
}

// Where would the jammer do the most good?
func ExampleSurface_Grid() {
	s := engine.DefaultScenario()
	surface, err := engine.NewSurface(context.Background(), s, engine.MoveLayer(engine.JammerNode))
	if err != nil {
		log.Fatal(err)
	}
	strip := engine.Extent{Min: engine.Point{X: -400, Y: 0}, Max: engine.Point{X: 200, Y: 100}}
	grid, err := surface.Grid(context.Background(), strip, 3, 1, nil)
	if err != nil {
		log.Fatal(err)
	}
	for column := range grid.Columns {
		fmt.Printf("%v: %.3f nats\n", grid.Centre(column, 0), grid.At(column, 0))
	}
	// Output:
	// {-300 50}: 1.637 nats
	// {-100 50}: 4.152 nats
	// {100 50}: 0.001 nats
}

func ExampleInputError() {
	s := engine.DefaultScenario()
	s.Transmitter.Antennas = 0
	_, err := engine.Allocate(context.Background(), s, nil)
	if refusal, ok := errors.AsType[*engine.InputError](err); ok {
		fmt.Println(refusal.Key)
	}
	// Output: transmitter.antennas
}
