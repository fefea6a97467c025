package widgets

import (
	"cmp"
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"covertlab/internal/numtext"
)

// newMessage returns the part on the message's size, for a result with a short-packet rate.
// The usual note gives way in a crowded pane, so that the receivers stay in sight.
func (r *Results) newMessage(crowded func() bool) fyne.CanvasObject {
	result := &r.report.Result
	note := r.when(func() bool { return result.ShortPacketNote != "" || !crowded() }, r.part(r.drawMessageNote, ems(18, 3.4)))
	return r.when(func() bool { return result.ShortPacketSumRate().Set },
		container.New(layout.NewCustomPaddedVBoxLayout(0), r.part(r.drawMessage, ems(18, 2.5)), note))
}

// drawMessage gives the size of the whole message, and what short packets carry.
func (r *Results) drawMessage(s *renderer) {
	result, unit := r.report.Result, r.report.Unit
	size := func(rate float64) string {
		return numtext.Significant(unit.FromNats(rate)*float64(result.ChannelUses), 3) + " " + string(unit)
	}
	short := result.ShortPacketSumRate().Value
	r.drawValue(s, 0, "Covert message", fmt.Sprintf("%s in %d uses", size(result.SumRate), result.ChannelUses))
	r.drawValue(s, lineEms*s.em, "Short packets", fmt.Sprintf("%s, at %s %s", size(short), numtext.Significant(unit.FromNats(short), 3), unit.Short()))
}

// drawMessageNote says why short packets carry less, or nothing.
func (r *Results) drawMessageNote(s *renderer) {
	result, small := r.report.Result, s.caption()
	decodingError, _ := r.report.Scenario.Number("awgn.decoding_error")
	usual := "Short packets give up some rate to keep the decoding error within " + numtext.Short(decodingError.Value, 3) + "."
	if result.ShortPacketNote != "" {
		small = small.colored(s.caution)
	}
	s.paragraph(0, 0, s.size.Width, cmp.Or(result.ShortPacketNote, usual), small.changing(), 3)
}
