// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Roster} from "../shared/Roster.sol";
import {AllowlistProof, ClaimCondition, ClaimOrder, ClaimPace} from "./ClaimTypes.sol";
import {Phases} from "./Phases.sol";

/// @notice Claim phases for each token of an ERC-1155, with the calls of thirdweb's DropERC1155.
abstract contract EditionPhases is Roster {
    mapping(uint256 tokenId => Phases) private _phases;
    mapping(uint256 tokenId => mapping(uint256 conditionId => mapping(address claimer => uint256)))
        public getSupplyClaimedByWallet;

    event ClaimConditionsUpdated(uint256 indexed tokenId, ClaimCondition[] claimConditions, bool resetEligibility);
    event ClaimPaceUpdated(uint256 indexed tokenId, uint256 index, uint32 perTransaction, uint40 waitSeconds);

    /// @param reset Starts all counts afresh. Otherwise each phase keeps those of its place in the list.
    function setClaimConditions(uint256 tokenId, ClaimCondition[] calldata conditions, bool reset) external onlyOwner {
        _phases[tokenId].replace(conditions, reset);
        emit ClaimConditionsUpdated(tokenId, conditions, reset);
    }

    /// @param index The phase's place in the list.
    function setClaimPace(
        uint256 tokenId,
        uint256 index,
        uint32 perTransaction,
        uint40 waitSeconds
    ) external onlyOwner {
        _phases[tokenId].setPace(index, perTransaction, waitSeconds);
        emit ClaimPaceUpdated(tokenId, index, perTransaction, waitSeconds);
    }

    function claimCondition(uint256 tokenId) external view returns (uint256 currentStartId, uint256 count) {
        return (_phases[tokenId].firstId, _phases[tokenId].count);
    }

    function getClaimConditionById(
        uint256 tokenId,
        uint256 conditionId
    ) external view returns (ClaimCondition memory condition) {
        return _phases[tokenId].conditionOf(conditionId);
    }

    function getClaimPace(uint256 tokenId, uint256 conditionId) external view returns (ClaimPace memory) {
        return _phases[tokenId].paceOf(conditionId);
    }

    /// @notice When the wallet's wait ends, or zero if it has none.
    function nextClaimAt(uint256 tokenId, uint256 conditionId, address claimer) external view returns (uint256) {
        return _phases[tokenId].nextClaimAt(conditionId, claimer);
    }

    function getActiveClaimConditionId(uint256 tokenId) public view returns (uint256) {
        return _phases[tokenId].activeId();
    }

    /// @notice Reverts unless the phase allows the claim. Tells whether the claimer's row of the allowlist applied.
    function verifyClaim(
        uint256 conditionId,
        address claimer,
        uint256 tokenId,
        uint256 quantity,
        address currency,
        uint256 pricePerToken,
        AllowlistProof calldata allowlistProof
    ) public view returns (bool isOverride) {
        ClaimOrder memory order = ClaimOrder(claimer, quantity, currency, pricePerToken);
        uint256 claimed = getSupplyClaimedByWallet[tokenId][conditionId][claimer];
        return _phases[tokenId].check(conditionId, order, allowlistProof, claimed);
    }

    /// @dev Counts the caller's claim against the token's active phase, or reverts.
    function _recordClaim(
        uint256 tokenId,
        uint256 quantity,
        address currency,
        uint256 pricePerToken,
        AllowlistProof calldata allowlistProof
    ) internal returns (uint256 id) {
        id = getActiveClaimConditionId(tokenId);
        verifyClaim(id, msg.sender, tokenId, quantity, currency, pricePerToken, allowlistProof);
        _phases[tokenId].record(id, msg.sender, quantity);
        getSupplyClaimedByWallet[tokenId][id][msg.sender] += quantity;
    }
}
