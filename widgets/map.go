package widgets

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"covertlab/engine"
	"covertlab/plots"
)

// Edits receives the changes that a widget makes to a scenario.
type Edits interface {
	// Edit is a change that stands alone.
	Edit(engine.Scenario)
	// Gesture is one of the many changes of a drag, which EndGesture closes.
	Gesture(engine.Scenario)
	EndGesture()
}

// MapEvents receives all that the user does on a Map.
type MapEvents interface {
	Edits
	SelectionChanged()
	// ViewChanged follows a pan, a zoom, or a change of size or theme.
	ViewChanged()
	// PointerMoved gives the point under the pointer, or nil when it has left.
	PointerMoved(at *engine.Point)
	AddReceiver(at engine.Point)
	RenameSelected()
	DeleteSelected()
	// ShowMenu asks for a context menu at a position in the window.
	ShowMenu(at engine.Point, inWindow fyne.Position)
}

// MapLayer is a picture to lay under the nodes.
type MapLayer struct {
	Image   image.Image
	Extent  engine.Extent
	Scale   plots.ColorScale
	Caption string
}

// Map shows the nodes on the plane and lets the user move them.
type Map struct {
	widget.BaseWidget

	events    MapEvents
	scenario  engine.Scenario
	receivers []engine.ReceiverResult
	layer     *MapLayer
	picture   *canvas.Image
	hint      string
	snap      bool
	// movable lists the nodes that may be moved; nil allows all.
	movable []engine.Node

	view viewport
	// fittedTo is what the view keeps showing through resizes, until the user
	// pans or zooms.
	fittedTo *engine.Extent
	reported mapState

	selection []engine.Node
	hovered   *engine.Node
	drag      mapDrag
	focused   bool
	shiftHeld bool
}

// mapState is what ViewChanged reports on.
type mapState struct {
	view   viewport
	screen plots.Screen
}

// NewMap returns a map without nodes; SetScenario and Fit give it some.
func NewMap(events MapEvents) *Map {
	m := &Map{events: events, view: viewport{scale: 1}, picture: &canvas.Image{ScaleMode: canvas.ImageScaleFastest}}
	m.ExtendBaseWidget(m)
	return m
}

// CreateRenderer implements fyne.Widget.
func (m *Map) CreateRenderer() fyne.WidgetRenderer {
	return newSketch(m, m.draw, ems(18, 9))
}

// SetScenario shows the nodes of s.
func (m *Map) SetScenario(s engine.Scenario) {
	renumbered := len(s.Receivers) != len(m.scenario.Receivers)
	m.scenario = s
	if renumbered {
		m.receivers, m.hovered, m.drag = nil, nil, mapDrag{}
		m.Select(slices.DeleteFunc(m.Selection(), func(n engine.Node) bool { return int(n) >= len(s.Receivers) })...)
	}
	m.Refresh()
}

// SetResult weights the links by their rates.
func (m *Map) SetResult(r engine.Result) {
	if len(r.Receivers) == len(m.scenario.Receivers) {
		m.receivers = r.Receivers
		m.Refresh()
	}
}

// SetLayer lays a picture under the nodes, or removes it when layer is nil.
func (m *Map) SetLayer(layer *MapLayer) {
	if m.layer = layer; layer != nil && layer.Image != m.picture.Image {
		m.picture.Image = layer.Image
		m.picture.Refresh()
	}
	m.Refresh()
}

// SetHint shows a line of advice on the map, or none when hint is empty.
func (m *Map) SetHint(hint string) {
	m.hint = hint
	m.Refresh()
}

// SetSnap turns snapping to the grid on or off.
func (m *Map) SetSnap(snap bool) {
	m.snap = snap
	m.Refresh()
}

// SetMovable lets the user move only the given nodes; nil allows all.
func (m *Map) SetMovable(nodes []engine.Node) {
	m.movable = nodes
	m.Refresh()
}

func (m *Map) canMove(n engine.Node) bool {
	return m.movable == nil || slices.Contains(m.movable, n)
}

// Selection returns the selected nodes in ascending order.
func (m *Map) Selection() []engine.Node {
	return slices.Clone(m.selection)
}

// Select replaces the selection.
func (m *Map) Select(nodes ...engine.Node) {
	if nodes = slices.Sorted(slices.Values(nodes)); !slices.Equal(nodes, m.selection) {
		m.selection = nodes
		m.Refresh()
		m.events.SelectionChanged()
	}
}

// SelectNext selects the node that many places after the selected one.
func (m *Map) SelectNext(places int) {
	nodes := m.scenario.Nodes()
	index := min(places, 0)
	if len(m.selection) > 0 {
		index = slices.Index(nodes, m.selection[0]) + places
	}
	m.Select(nodes[(index+len(nodes))%len(nodes)])
}

func (m *Map) isSelected(n engine.Node) bool {
	_, found := slices.BinarySearch(m.selection, n)
	return found
}

// Fit brings all nodes into view.
func (m *Map) Fit() {
	const spare, leastSpare = 0.12, 10
	e := engine.Extent{Min: m.scenario.Transmitter.Point, Max: m.scenario.Transmitter.Point}
	for _, n := range m.scenario.Nodes() {
		p := m.scenario.Position(n)
		e.Min, e.Max = engine.Point{X: min(e.Min.X, p.X), Y: min(e.Min.Y, p.Y)}, engine.Point{X: max(e.Max.X, p.X), Y: max(e.Max.Y, p.Y)}
	}
	// Each side gets room in proportion to its own length, which suits a low map.
	dx, dy := max(spare*(e.Max.X-e.Min.X), leastSpare), max(spare*(e.Max.Y-e.Min.Y), leastSpare)
	m.ShowExtent(engine.Extent{Min: engine.Point{X: e.Min.X - dx, Y: e.Min.Y - dy}, Max: engine.Point{X: e.Max.X + dx, Y: e.Max.Y + dy}})
}

// ShowExtent brings a part of the plane into view.
func (m *Map) ShowExtent(e engine.Extent) {
	m.fittedTo = &e
	m.Refresh()
}

// ShownExtent returns what ShowExtent was last given, and whether the view
// still keeps to it.
func (m *Map) ShownExtent() (e engine.Extent, kept bool) {
	if m.fittedTo == nil {
		return engine.Extent{}, false
	}
	return *m.fittedTo, true
}

// Zoom magnifies the view about its centre.
func (m *Map) Zoom(factor float64) {
	m.setView(m.view.zoomed(factor, m.centre()))
}

func (m *Map) centre() fyne.Position {
	return fyne.NewPos(m.view.size.Width/2, m.view.size.Height/2)
}

// Centre returns the point in the middle of the view, in round numbers.
func (m *Map) Centre() engine.Point {
	return m.rounded(m.view.centre)
}

func (m *Map) setView(v viewport) {
	m.view, m.fittedTo = v, nil
	m.Refresh()
}

// Extent returns the part of the plane that is in view.
func (m *Map) Extent() engine.Extent {
	e := m.view.extent()
	return engine.Extent{Min: withinLimits(e.Min), Max: withinLimits(e.Max)}
}

// PositionOf returns where a point of the plane lies on the map.
func (m *Map) PositionOf(p engine.Point) fyne.Position {
	return m.view.toScreen(p)
}

// Screen returns the size, scale and colours for which to paint a layer.
func (m *Map) Screen() plots.Screen {
	return screen(m)
}

// updateView adapts the view to the widget's size, and reports any change.
func (m *Map) updateView(s *sketch) {
	m.view.size = s.size
	if m.fittedTo != nil {
		// The scale bar and the colour bar take the foot of the map.
		m.view = m.view.fitted(*m.fittedTo, fyne.NewSize(3*s.em, 3.2*s.em)).panned(0, -1.7*s.em)
	}
	if now := (mapState{m.view, m.Screen()}); now != m.reported {
		m.reported = now
		m.events.ViewChanged()
	}
}
