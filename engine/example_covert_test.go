package engine_test

import (
	"context"
	"fmt"
	"log"

	"covertlab/engine"
)

// The paper's bound leaves part of the covertness budget unused, and the method
// Exact spends it.
func ExampleSolve() {
	s := engine.DefaultScenario()
	s.Regime = engine.FastVarying
	for _, method := range []engine.Method{engine.ES, engine.Exact} {
		r, err := engine.Solve(context.Background(), s.WithMethod(method))
		if err != nil {
			log.Fatal(err)
		}
		c := r.Covertness
		fmt.Printf("%s: %.2f nats, total variation %.3f of %.3f\n", method, r.SumRate, c.TotalVariation.Value, c.Epsilon)
	}
	// Output:
	// es: 0.89 nats, total variation 0.029 of 0.050
	// exact: 1.49 nats, total variation 0.050 of 0.050
}

// The best detector's errors add up to one less the total variation. Adding up
// the energy of all bands does worse.
func ExampleSimulate() {
	ctx := context.Background()
	s := engine.DefaultScenario()
	s.QuasiStatic.Epsilon = 0.2
	r, err := engine.Solve(ctx, s)
	if err != nil {
		log.Fatal(err)
	}
	sim, err := engine.Simulate(ctx, s, r, 400_000, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("in theory:        %.2f\n", 1-sim.TotalVariation)
	fmt.Printf("likelihood ratio: %.2f\n", sim.LikelihoodRatio.FalseAlarm+sim.LikelihoodRatio.MissedDetection)
	fmt.Printf("total energy:     %.2f\n", sim.Energy.FalseAlarm+sim.Energy.MissedDetection)
	// Output:
	// in theory:        0.85
	// likelihood ratio: 0.85
	// total energy:     0.95
}
