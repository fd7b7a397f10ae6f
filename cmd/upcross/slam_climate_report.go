package main

import (
	"fmt"

	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/wave"
)

func (f *slamFlags) reportClimate(a *answer, c *climateFindings, point wave.Point) error {
	worst, trim := c.Worst(), ""
	if f.flags.Changed("scatter") {
		trim = defaultTrim
	}
	sea := c.climate.Sea(worst.Index)
	for _, warning := range f.point.ship.warnings(sea, point) {
		a.warn("in the worst sea, " + warning)
	}
	a.line("Worst sea: %s, Hs %.3g m, Tp %.3g s", c.name(worst), c.labels[worst.Index].Hs, c.labels[worst.Index].Tp)
	if err := f.sea.echo(a, sea, trim); err != nil {
		return err
	}
	velocity, operability := positiveOrNull(c.Velocity(c.exposure)), c.Operability(c.criterion)
	a.set("rate_hz", c.Rate).set("per_hour", c.Rate*hour).set("crossing_rate_hz", c.CrossingRate).set("crossings_per_hour", c.CrossingRate*hour).
		set("velocity_once_m_s", velocity).set("operability", operability).set("worst", c.describe(worst))
	a.child("count").set("mean", c.Rate*c.exposure)
	a.row()
	a.row("slams an hour, mean", c.Rate*hour)
	a.row("slams an hour, worst sea", worst.Rate*hour)
	a.row("entries (or emergences) an hour, mean", c.CrossingRate*hour)
	a.row("slams in "+timeText(c.exposure), c.Rate*c.exposure)
	a.row("velocity exceeded once in "+timeText(c.exposure)+", m/s", velocity)
	a.row("% of the time with "+criterionText(c.criterion), 100*operability)
	c.reportContributors(a, f.climate.top)
	if c.diagram != nil {
		c.reportDiagram(a)
	}
	if a.plot != "" {
		a.drawing = c.figure()
	}
	return nil
}

func (c *climateFindings) name(s slam.State) string {
	if when := c.labels[s.Index].time; !when.IsZero() {
		return fmt.Sprintf("no. %d, %s", s.Index+1, when.Format("2006-01-02 15:04 UTC"))
	}
	return fmt.Sprintf("no. %d", s.Index+1)
}

func (c *climateFindings) describe(s slam.State) *object {
	label := c.labels[s.Index]
	return new(object).set("record", s.Index+1).set("time", recordTime(seafile.Record{Time: label.time})).
		set("hs_m", label.Hs).set("tp_s", positiveOrNull(label.Tp)).
		set("per_hour", s.Rate*hour).set("share_of_time", s.Share).set("share_of_slams", s.Contribution)
}

func (c *climateFindings) reportContributors(a *answer, n int) {
	var listed []*object
	for i, s := range c.Contributors(n) {
		if i == 0 {
			a.row()
			a.row("seas that give the most slams", "Hs, m", "Tp, s", "slams an hour", "% of time", "% of slams")
		}
		label := c.labels[s.Index]
		a.row(c.name(s), fmt.Sprintf("%.2f", label.Hs), fmt.Sprintf("%.1f", label.Tp), s.Rate*hour, fmt.Sprintf("%.3g", 100*s.Share), fmt.Sprintf("%.3g", 100*s.Contribution))
		listed = append(listed, c.describe(s))
	}
	a.set("contributors", listed)
}
