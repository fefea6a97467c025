package widgets

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"covertlab/engine"
	"covertlab/plots"
)

// look is what the drawn widgets take from the theme. All their lengths are
// multiples of em, so that they grow with the text in projector mode.
type look struct {
	em   float32
	dark bool

	background, paper  color.Color
	ink, muted, accent color.Color
	good, caution, bad color.Color
}

func currentLook() look {
	background := theme.Color(theme.ColorNameBackground)
	return look{
		em:         theme.TextSize(),
		dark:       color.GrayModel.Convert(background).(color.Gray).Y < 128,
		background: background,
		paper:      theme.Color(theme.ColorNameInputBackground),
		ink:        theme.Color(theme.ColorNameForeground),
		muted:      theme.Color(theme.ColorNamePlaceHolder),
		accent:     theme.Color(theme.ColorNamePrimary),
		good:       theme.Color(theme.ColorNameSuccess),
		caution:    theme.Color(theme.ColorNameWarning),
		bad:        theme.Color(theme.ColorNameError),
	}
}

func (l look) body() pen    { return pen{size: l.em, ink: l.ink} }
func (l look) caption() pen { return pen{size: whole(l.em * 0.87), ink: l.muted} }

// screen describes a widget to the code that paints pictures for it.
func screen(of fyne.CanvasObject) plots.Screen {
	l, size, scale := currentLook(), of.Size(), 1.0
	if c := fyne.CurrentApp().Driver().CanvasForObject(of); c != nil {
		// Unlike Canvas.Scale, this includes the doubling of a Retina display.
		const probe = 1000
		pixels, _ := c.PixelCoordinateForPosition(fyne.NewPos(probe, 0))
		scale = float64(pixels) / probe
	}
	return plots.Screen{
		Width: float64(size.Width), Height: float64(size.Height), Scale: scale,
		TextSize: float64(l.caption().size + 1), Dark: l.dark, Background: l.paper,
	}
}

func faded(c color.Color, opacity float32) color.NRGBA {
	fade := color.NRGBAModel.Convert(c).(color.NRGBA)
	fade.A = uint8(float32(fade.A) * opacity)
	return fade
}

// marker draws a node in the shape and colour that it has in every view. The
// radii give the shapes about the same weight.
func (s *sketch) marker(n engine.Node, centre fyne.Position, radius float32, hollow bool) {
	p := paint{fill: plots.NodeColor(n, s.dark), outline: s.paper, width: 1}
	if hollow {
		p = paint{fill: s.paper, outline: p.fill, width: 2}
	}
	switch n {
	case engine.TransmitterNode:
		s.polygon(centre, radius*1.5, 3, 0, p)
	case engine.JammerNode:
		s.box(around(centre, radius*0.95), p, 0)
	case engine.AdversaryNode:
		s.polygon(centre, radius*1.35, 4, 0, p)
	default:
		s.circle(centre, radius, p)
	}
}
