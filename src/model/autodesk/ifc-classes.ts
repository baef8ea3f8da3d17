/** Spells an IFC product's class as the schemas do. Navisworks writes it in capitals, and the schemas are too large for the extension. */

/** Those of more than one word, after "Ifc". */
const COMPOUNDS = `
AirTerminal AirTerminalBox AirToAirHeatRecovery AlignmentCant AlignmentHorizontal AlignmentSegment
AlignmentVertical AudioVisualAppliance BeamStandardCase BridgePart BuildingElement BuildingElementComponent
BuildingElementPart BuildingElementProxy BuildingStorey BuiltElement CableCarrierFitting CableCarrierSegment
CableFitting CableSegment CaissonFoundation ChamferEdgeFeature CivilElement ColumnStandardCase
CommunicationsAppliance ConveyorSegment CooledBeam CoolingTower CurtainWall DeepFoundation DiscreteAccessory
DistributionBoard DistributionChamberElement DistributionControlElement DistributionElement DistributionFlowElement
DoorStandardCase DuctFitting DuctSegment DuctSilencer EarthworksCut EarthworksElement EarthworksFill EdgeFeature
ElectricAppliance ElectricDistributionBoard ElectricDistributionPoint ElectricFlowStorageDevice
ElectricFlowTreatmentDevice ElectricGenerator ElectricMotor ElectricTimeControl ElectricalElement ElementAssembly
ElementComponent EnergyConversionDevice EquipmentElement EvaporativeCooler ExternalSpatialElement
ExternalSpatialStructureElement FacilityPart FacilityPartCommon FeatureElement FeatureElementAddition
FeatureElementSubtraction FireSuppressionTerminal FlowController FlowFitting FlowInstrument FlowMeter
FlowMovingDevice FlowSegment FlowStorageDevice FlowTerminal FlowTreatmentDevice FurnishingElement GeographicElement
GeotechnicalAssembly GeotechnicalElement GeotechnicalStratum HeatExchanger ImpactProtectionDevice JunctionBox
LightFixture LinearElement LinearPositioningElement LiquidTerminal MarineFacility MarinePart MechanicalFastener
MedicalDevice MemberStandardCase MobileTelecommunicationsAppliance MooringDevice MotorConnection NavigationElement
OpeningElement OpeningStandardCase PipeFitting PipeSegment PlateStandardCase PositioningElement ProjectionElement
ProtectiveDevice ProtectiveDeviceTrippingUnit RailwayPart RampFlight ReinforcedSoil ReinforcingBar
ReinforcingElement ReinforcingMesh RoadPart RoundedEdgeFeature SanitaryTerminal ShadingDevice SlabElementedCase
SlabStandardCase SolarDevice SpaceHeater SpatialElement SpatialStructureElement SpatialZone StackTerminal
StairFlight SurfaceFeature SwitchingDevice SystemFurnitureElement TendonAnchor TendonConduit TrackElement
TransportElement TransportationDevice TubeBundle UnitaryControlElement UnitaryEquipment VibrationDamper
VibrationIsolator VirtualElement VoidingFeature WallElementedCase WallStandardCase WasteTerminal WindowStandardCase`;

const SPELLINGS = new Map(COMPOUNDS.split(/\s+/).map((name) => [name.toUpperCase(), name]));

/** Such as "IfcWallStandardCase". Null for what is no IFC class. */
export function ifcClassNamed(written: string | null): string | null {
  const name = /^ifc([a-z]+)/i.exec(written ?? '')?.[1].toUpperCase();
  return name ? `Ifc${SPELLINGS.get(name) ?? name[0] + name.slice(1).toLowerCase()}` : null;
}
