package plots

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"covertlab/plots/internal/scene"
)

// draw draws the panel as a plot.Plot. It reports whether the legend found a
// free place.
func (v *view) draw(page *scene.Scene, keys []key) bool {
	contents := &plotter{view: v, page: page, taken: newOccupancy(v.area, v.em)}
	p := plot.New()
	p.BackgroundColor = nil
	p.Add(contents)
	v.setAxis(&p.X, v.x, v.small().Style)
	v.setAxis(&p.Y, v.y, v.yTicks.Style)
	p.X.Tick.Label.YAlign, p.Y.Tick.Label.XAlign = text.YTop-exponentRoom, text.XRight
	if v.sharesY {
		p.Y.Tick.Marker = ruler{}
	}
	if v.rowPlan.named {
		p.Y.Tick.Color = v.background // rows need the distance of a tick, but no mark
	}

	// A Plot takes its margins out of the canvas that it is given. Hand it one
	// that is larger by just those, so that its data fall on the area.
	probe := draw.Canvas{Canvas: page, Rectangle: grown(v.area, 2*v.width)}
	data := p.DataCanvas(probe)
	p.Draw(draw.Canvas{Canvas: page, Rectangle: vg.Rectangle{
		Min: v.area.Min.Add(probe.Min.Sub(data.Min)), Max: v.area.Max.Add(probe.Max.Sub(data.Max)),
	}})

	c := draw.Canvas{Canvas: page, Rectangle: v.area}
	v.drawCaptions(c)
	return contents.placeLegend(c, keys)
}

func (v *view) setAxis(a *plot.Axis, r ruler, labels text.Style) {
	a.Min, a.Max, a.Scale = r.low, r.high, r.normalizer()
	a.Width, a.Padding = 0, 0 // the frame is drawn with the contents, over a layer
	a.Tick.Marker, a.Tick.Label = r, labels
	a.Label.TextStyle = labels // an Axis measures the space before its ticks in this style
	a.Tick.LineStyle, a.Tick.Length = v.frame(), tickLength*v.em
}

// drawCaptions centres the title and the axis labels on the area, as far as
// the cell allows.
func (v *view) drawCaptions(c draw.Canvas) {
	gap := textGap * v.em
	v.title.draw(c, vg.Point{X: v.centredX(v.title), Y: v.area.Max.Y + gap + v.title.size.Y/2})
	v.xLabel.draw(c, vg.Point{X: v.centredX(v.xLabel), Y: v.area.Min.Y - v.xTicksHeight() - v.xLabel.size.Y/2})
	v.yLabel.upwards().draw(c, vg.Point{X: v.cell().Min.X + v.yLabel.size.Y/2, Y: v.centredY(v.yLabel)})
	if v.Message != "" {
		lines := int(v.area.Size().Y / v.small().lineHeight())
		v.small().colored(v.color(Grey)).fit(v.Message, v.area.Size().X-v.em, lines).draw(c, centreOf(v.area))
	}
}

func (v *view) centredX(b block) vg.Length {
	left, right := v.captionRoom()
	return min(max(centreOf(v.area).X, left+b.size.X/2), right-b.size.X/2)
}

// centredY is for a block that reads upwards.
func (v *view) centredY(b block) vg.Length {
	return min(max(centreOf(v.area).Y, v.cell().Min.Y+b.size.X/2), v.cell().Max.Y-b.size.X/2)
}

// plotter draws the contents of a view, and notes the room that they take.
type plotter struct {
	*view
	page  *scene.Scene
	taken *occupancy
}

// GlyphBoxes implements plot.GlyphBoxer. One box that outreaches every tick
// label makes the Plot's padding a constant, which draw then takes back.
func (p *plotter) GlyphBoxes(*plot.Plot) []plot.GlyphBox {
	return []plot.GlyphBox{{X: 1, Y: 1, Rectangle: rectangle(0, 0, p.width, p.width)}}
}

// Plot implements plot.Plotter.
func (p *plotter) Plot(c draw.Canvas, _ *plot.Plot) {
	if p.Layer != nil {
		p.drawLayer(c)
		p.drawColorBar(c)
	}
	p.fillAreas(c)
	p.fillBands(c)
	if p.Layer == nil && p.Message == "" {
		p.drawGrid(c)
	}
	if !p.X.Hidden || !p.Y.Hidden {
		c.SetLineStyle(p.frame())
		c.Stroke(p.area.Path())
	}
	p.outlineAreas(c)
	p.drawRules(c)
	p.drawBars(c)
	p.drawSeries(c)
	p.drawArrows(c)
	p.drawMarks(c)
	p.drawLabels(c)
}

func (p *plotter) drawGrid(c draw.Canvas) {
	style := p.hairline(Ink{}.Faded(0.88), gridWidth)
	for _, tick := range p.x.ticks {
		if x := c.X(float64(p.x.place(tick.Value))); !tick.IsMinor() {
			c.StrokeLine2(style, x, c.Min.Y, x, c.Max.Y)
		}
	}
	for _, tick := range p.y.ticks {
		if y := c.Y(float64(p.y.place(tick.Value))); !tick.IsMinor() && p.Bars == nil {
			c.StrokeLine2(style, c.Min.X, y, c.Max.X, y)
		}
	}
}
