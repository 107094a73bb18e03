/**
 * The stages that solve the equation. {@code forward} and {@code simulate} each describe their work
 * as a {@code Campaign}, which {@code CampaignStage} runs in shards; start there.
 */
package calder.stages.forward;
