package cli

import (
	"context"
	"fmt"
	"io"

	"covertlab/app/internal/document"
	"covertlab/app/internal/figures"
	"covertlab/plots"
)

// withPins adds the scenarios of --compare to the sweep of the one at path.
func (p Program) withPins(ctx context.Context, r figures.Recipe, path string, others []string) (figures.Recipe, error) {
	if len(others) > 0 {
		r.CurveName = curveName(path)
	}
	for _, other := range others {
		source, err := readInput(ctx, p.Stdin, other, func(file io.Reader) (document.Source, error) {
			source, err := document.ReadSource(file, nil)
			if err != nil {
				return source, err
			}
			return source, figures.CheckSweep(source.Scenario, r.SweepOfPin(source.Scenario))
		})
		p.warnOf(other, source.Warnings)
		if err == nil {
			r, err = r.WithPin(curveName(other), source.Scenario)
		}
		if err != nil {
			return r, fmt.Errorf("--compare: %w", err)
		}
	}
	return r, nil
}

func curveName(path string) string {
	if path == standardStream {
		return "Standard input"
	}
	return figures.NameOfFile(path)
}

// withOverlays adds the tables of --overlay, for a figure with these axes.
func (p Program) withOverlays(ctx context.Context, r figures.Recipe, paths []string, x, y plots.Axis) (figures.Recipe, error) {
	for _, path := range paths {
		overlaid, err := readInput(ctx, p.Stdin, path, func(file io.Reader) (figures.Recipe, error) {
			overlaid, warnings, err := r.WithOverlay(file, curveName(path), x, y)
			p.warnOf(path, warnings)
			return overlaid, err
		})
		if err != nil {
			return r, fmt.Errorf("--overlay: %w", err)
		}
		r = overlaid
	}
	return r, nil
}
