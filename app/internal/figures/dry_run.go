package figures

import (
	"context"
	"errors"

	"covertlab/engine"
)

// DryRun returns the engine's refusal of a job without doing the job: the engine
// checks its input before it looks at the context.
func DryRun(job func(context.Context) error) error {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if err := job(ctx); !errors.Is(err, context.Canceled) {
		return err
	}
	return nil
}

// CheckSweep returns the engine's refusal of a sweep, if any.
func CheckSweep(s engine.Scenario, spec engine.SweepSpec) error {
	return DryRun(func(ctx context.Context) error {
		_, err := engine.Sweep(ctx, s, numbered(s, spec), nil)
		return err
	})
}
