package main

import (
	"cmp"
	"time"

	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/study"
)

// echoSea writes the inputs of a question about one sea.
func (f *seaFlags) echoSea(out *object, sea study.SeaSetup) {
	echo := f.echoSeas(out, sea)
	if sea.File != "" {
		echo.set("record", sea.State.Number)
		echo.set("time", timeOrNull(sea.State.Time))
		echo.set("coming_from_deg", sea.State.ComingFrom)
	}
	echo.set("hs_m", sea.HsWithoutSwells)
	if len(sea.Swells) > 0 {
		echo.set("hs_with_swells_m", sea.State.Hs)
	}
	if sea.Family != "" {
		echo.set("tp_s", sea.State.Tp)
	}
}

// echoSeas writes where the seas come from and how they were cut. The band is that of the one sea given.
func (f *seaFlags) echoSeas(out *object, sea study.SeaSetup) *object {
	echo := out.child("inputs").child("sea")
	switch {
	case sea.File == "":
		echo.set("spectrum", sea.Family)
	case sea.Family == "":
		echo.set("spectrum", "file")
	default:
		echo.set("spectrum", "scatter").set("period", sea.Period)
	}
	if sea.File != "" {
		echo.set("file", cmp.Or(f.sea.Scatter, f.sea.File)).set("format", sea.Format)
	}
	if sea.Family != "" {
		echo.set("family", sea.Family).set("gamma", positiveOrNull(sea.Gamma))
	}

	echo.set("trim", nil)
	if sea.Trim != nil {
		echo.set("trim", sea.Trim)
	}
	echo.set("rescale", sea.Rescaled)
	echo.set("band_rad_s", sea.Band[:])
	echo.set("hs_in_band_m", sea.HsInBand)
	echo.set("spread", sea.Spreading)
	echo.set("wave_dir_deg", sea.Direction.Degrees())
	echo.set("depth_m", nil)
	if !sea.Sea.IsDeep() {
		echo.set("depth_m", sea.Sea.Depth)
	}
	if len(sea.Swells) > 0 {
		echo.set("swells", swellsJSON(sea.Swells))
	}
	return echo
}

func swellsJSON(swells []study.SwellSetup) []*object {
	list := make([]*object, len(swells))
	for i, swell := range swells {
		list[i] = new(object).
			set("hs_m", swell.Hs).
			set("tp_s", swell.Tp).
			set("wave_dir_deg", swell.Direction.Degrees()).
			set("gamma", swell.Gamma).
			set("spread", swell.Spreading).
			set("band_rad_s", swell.Band[:]).
			set("hs_in_band_m", swell.HsInBand)
	}
	return list
}

func timeOrNull(when time.Time) any {
	if when.IsZero() {
		return nil
	}
	return when.Format(time.RFC3339)
}

// echo writes the inputs of the point and of its ship.
func (f *pointFlags) echo(out *object, point study.PointSetup) {
	inputs := out.child("inputs")
	inputs.child("point").
		set("level_m", point.Point.Level).
		set("speed_m_s", point.Point.Speed).
		set("heading_deg", point.Heading.Degrees())
	if point.Station.Ship == nil {
		return
	}

	echo := inputs.child("ship")
	if hull, ok := point.Station.Ship.(ship.Jensen); ok {
		echo.set("format", "stand-in")
		echo.set("breadth_m", hull.Breadth).set("draught_m", hull.Draught).set("block", hull.Block)
	}
	if raos := point.RAOs; raos != nil {
		omega := raos.Breaks()
		echo.set("files", f.raos).set("format", raos.Format).set("name", raos.Name)
		echo.set("band_rad_s", []float64{omega[0], omega[len(omega)-1]})
		if raos.Format == "WAMIT" {
			echo.set("wamit_ulen_m", cmp.Or(f.point.RAOOptions.ULEN, 1))
			echo.set("wamit_iperout", cmp.Or(f.point.RAOOptions.IPEROUT, 1))
		}
	}
	echo.set("length_m", positiveOrNull(point.Length))
	echo.set("at_m", []float64{point.Station.X, point.Station.Y})
}

// echoSimulation writes a simulation's size, and returns the object for its results.
func echoSimulation(out *object, setup study.SimulationSetup) *object {
	out.child("inputs").child("simulation").
		set("records", setup.Records).
		set("duration_s", setup.Duration).
		set("seed", setup.Seed)
	return out.child("simulation").set("records", setup.Records).set("duration_s", setup.Duration)
}

// setWiderCut writes the effect of the default cut on the rate of the given key, or null if the cut was chosen.
func setWiderCut(out *object, key string, wider *study.WiderCut) {
	out.set("wider_cut", nil)
	if wider != nil {
		out.child("wider_cut").set(key, wider.Rate).set("default_change", wider.Change())
	}
}
