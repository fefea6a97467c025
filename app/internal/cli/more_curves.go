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
			return source, figures.CheckSweep(source.Scenario, figures.SweepFor(source.Scenario, r.Sweep))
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

// withOverlays adds the tables of --overlay.
func (p Program) withOverlays(ctx context.Context, r figures.Recipe, paths []string) (figures.Recipe, error) {
	if len(paths) == 0 {
		return r, nil
	}
	x, y, err := p.curveAxes(ctx, r)
	for i := 0; i < len(paths) && err == nil; i++ {
		before := r
		r, err = readInput(ctx, p.Stdin, paths[i], func(file io.Reader) (figures.Recipe, error) {
			overlaid, warnings, err := before.WithOverlay(file, curveName(paths[i]), x, y)
			p.warnOf(paths[i], warnings)
			return overlaid, err
		})
	}
	if err != nil {
		return r, fmt.Errorf("--overlay: %w", err)
	}
	return r, nil
}

// curveAxes returns those that an overlay is drawn on. Only a sweep knows them
// without being computed.
func (p Program) curveAxes(ctx context.Context, r figures.Recipe) (x, y plots.Axis, err error) {
	var f plots.Figure
	switch r.Kind {
	case figures.Sweep:
		x, y = r.SweepAxes()
		return x, y, nil
	case figures.Map:
	default:
		if f, err = p.build(ctx, r, "Computing"); err != nil {
			return x, y, err
		}
	}
	if !figures.HasCurves(f) {
		return x, y, badInput("data can be drawn only over a figure of curves")
	}
	return f.Panels[0].X, f.Panels[0].Y, nil
}
