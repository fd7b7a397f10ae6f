package main

import "regexp"

// flagNames holds what the command calls each Go name that a library's message can give.
// A command's file may add its own names. A test finds any name that is missing.
var flagNames = map[string]string{
	"Sea.Hs":        "--hs",
	"Sea.Tp":        "--tp",
	"Sea.Tz":        "--tz",
	"Sea.Te":        "--te",
	"Sea.Gamma":     "--gamma",
	"Sea.Family":    "--spectrum",
	"Sea.File":      "--sea",
	"Sea.Scatter":   "--scatter",
	"Sea.Record":    "--record",
	"Sea.Cut":       "--trim or --band",
	"Sea.Rescale":   "--rescale",
	"Sea.Spreading": "--spread",
	"Sea.Direction": "--wave-dir",
	"Sea.Depth":     "--depth",
	"spectrum.Trim": "--trim",
	"spectrum.Band": "--band",

	"Point.Heading":      "--heading",
	"Point.Headings":     "--heading",
	"Point.RAOFiles":     "--rao",
	"Point.Motion":       "--rao or --hull",
	"Point.Ship":         "--hull",
	"Point.Forward":      "--at",
	"Point.ToPort":       "--at",
	"Point.Length":       "--length",
	"RAOOptions.ULEN":    "--wamit-ulen",
	"RAOOptions.Body":    "--rao-body",
	"RAOOptions.Columns": "--rao-columns",
	"RAOOptions.Sheet":   "--rao-sheet",
	"RAOOptions.XBODY":   "--wamit-xbody",
	"RAOOptions.IPEROUT": "--wamit-iperout",

	"Options.Frequency":  "--frequency-unit",
	"Options.Elevation":  "--elevation-unit",
	"Options.Period":     "--period",
	"Options.SampleRate": "--sample-rate",
	"Options.Column":     "--column",
	"Options.Columns":    "--columns",
	"Options.Place":      "--place",
	"Options.Sheet":      "--sheet",
	"Options.Segment":    "--segment",
	"Record.Levels":      "--levels",
	"SeaResult.Records":  "the list that --json gives",

	"Options.Records":    "--simulate",
	"Options.Duration":   "--duration",
	"Options.Workers":    "--workers",
	"Options.Shard":      "--shard",
	"Options.Directions": "--directions",
	"Options.Resolution": "--resolution",

	"Crossing.Variables":              "--vars",
	"Crossing.Exceed":                 "--exceed",
	"Crossing.Model":                  "--model",
	"Crossing.Directions":             "--directions",
	"study.SecondOrder":               "--model second-order",
	"simulate.LineSampledUpcrossings": "--model second-order",

	"study.Ochi":        "ochi",
	"Slams.Threshold":   "--threshold",
	"Slams.Exposure":    "--exposure",
	"Slams.Times":       "--times",
	"Slams.Within":      "--within",
	"Slams.PitchPeriod": "--pitch-period",

	"Climate.Threshold":          "--threshold",
	"Climate.Exposure":           "--exposure",
	"Operability.MaxProbability": "--max-probability",
	"Operability.MaxPerHour":     "--max-per-hour",
	"Operability.Speeds":         "--speeds",
	"Operability.Headings":       "--headings",
	"Climate.Workers":            "--workers",

	"Waves.Heading":    "--heading",
	"Waves.Slopes":     "--slopes",
	"Waves.Resolution": "--resolution",
}

// goName matches a field or a function with what it belongs to, such as Sea.Depth. It takes in any path
// around one, so that a file of such a name is not found in flagNames.
var goName = regexp.MustCompile(`[\w/\\-]+(\.[\w-]+)+`)

// withFlagNames swaps the Go names in a message for the command's flags.
func withFlagNames(message string) string {
	return goName.ReplaceAllStringFunc(message, func(name string) string {
		if flag, ok := flagNames[name]; ok {
			return flag
		}
		return name
	})
}
