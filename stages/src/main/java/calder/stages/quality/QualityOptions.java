package calder.stages.quality;

import calder.engine.stage.Param;

/** The parameters by which a stage takes its data as {@link CheckedData}. */
public record QualityOptions(
    @Param(
            value = "Whether to leave out data that the other data contradict",
            or = "true",
            added = true)
        boolean reject,
    @Param(
            value =
                "Whether to take a survey's gains, places and amplifiers from its readings and not as they are described, and to take a common phase off probes",
            or = "true",
            added = true)
        boolean calibrate,
    @Param(
            value =
                "Whether data that contradict the model give a result, with a warning, instead of an error",
            or = "false",
            added = true)
        boolean keepUnexplained) {}
