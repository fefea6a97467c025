package mappane

import (
	"context"
	"time"

	"covertlab/app/internal/job"
	"covertlab/app/internal/live"
	"covertlab/app/internal/model"
	"covertlab/app/internal/phrase"
	"covertlab/engine"
	"covertlab/internal/controls"
	"covertlab/widgets"
)

const readingInterval = 30 * time.Millisecond

// LayerOptions lists the layers on offer.
var LayerOptions = []controls.Option[model.LayerKind]{
	{Value: model.CoverageLayer, Label: "Coverage"}, {Value: model.ExposureLayer, Label: "Exposure"},
	{Value: model.MoveLayer, Label: "Move the selected node"}, {Value: model.NoLayer, Label: "No layer"},
}

func (p *mapPane) nextLayer() {
	p.SetLayerKind(LayerOptions[(controls.IndexOf(LayerOptions, p.LayerKind())+1)%len(LayerOptions)].Value)
}

func (p *mapPane) updateLayer() {
	request := live.LayerRequest{
		Layer: p.Layer(), Scenario: p.Scenario(), Extent: p.view.Extent(),
		Screen: p.view.Screen(), Covered: p.view.Covered(), Unit: p.Unit(), Dragging: p.Dragging(),
	}
	if e := request.Extent; !p.Shown() || e.Min.X >= e.Max.X || e.Min.Y >= e.Max.Y {
		return
	}
	if p.LayerKind() == model.ExposureLayer && !p.Frozen() {
		state := p.Solved()
		if state.Result.Method == "" {
			return
		}
		request.Scenario = state.Scenario.Frozen(state.Result)
	}
	p.layers.Show(request)
}

func (p *mapPane) showLayer() {
	if picture, _ := p.layers.Picture(); picture == nil {
		p.view.SetLayer(nil)
	} else {
		// Exposure is asked for with frozen powers, but a method chose them.
		r, method := picture.Request, p.Solved().Result.Method
		caption := r.Layer.Describe(r.Scenario.WithMethod(method))
		p.view.SetLayer(&widgets.MapLayer{Image: picture.Image, Extent: r.Extent, Scale: picture.Scale, Caption: caption})
	}
	p.PointerMoved(p.News().Pointer)
}

func (p *mapPane) activity() (a model.Activity) {
	if _, err := p.layers.Picture(); err != nil {
		a.Warnings = []string{phrase.Sentence(err)}
	}
	return a
}

// PointerMoved has the layer solved for the very point under the pointer.
func (p *mapPane) PointerMoved(at *engine.Point) {
	reading := p.News().Reading
	if picture, _ := p.layers.Picture(); at == nil || picture == nil || p.Dragging() {
		p.reader.Cancel()
		reading = ""
	} else {
		p.reader.Follow(readingInterval, func(ctx context.Context, _ engine.Progress) (string, error) { return picture.Read(ctx, *at) })
	}
	p.SetPointer(at, reading)
}

func (p *mapPane) showReading(o job.Outcome[string]) {
	if o.Err != nil {
		o.Value = phrase.Sentence(p.InNames(o.Err))
	}
	p.SetPointer(p.News().Pointer, o.Value)
}
