// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ERC721A} from "erc721a/contracts/ERC721A.sol";
import {Roster} from "../shared/Roster.sol";
import {AllowlistProof, ClaimCondition, ClaimOrder, ClaimPace} from "./ClaimTypes.sol";
import {Phases} from "./Phases.sol";

/// @notice Claim phases for a whole ERC-721A collection, with the calls of thirdweb's DropERC721.
/// @dev It takes over `aux`, which shares a slot with the wallet's balance. That holds the id of the phase that the
/// wallet last claimed in (24 bits) and its count there (40 bits, more than a drop has ids). The count moves to a slot
/// of its own only when the wallet claims in another phase.
abstract contract DropPhases is ERC721A, Roster {
    uint256 private constant COUNT_BITS = 40;

    Phases private _phases;
    mapping(uint256 conditionId => mapping(address wallet => uint256)) private _earlierCounts;

    event ClaimConditionsUpdated(ClaimCondition[] claimConditions, bool resetEligibility);
    event ClaimPaceUpdated(uint256 index, uint32 perTransaction, uint40 waitSeconds);

    /// @param reset Starts all counts afresh. Otherwise each phase keeps those of its place in the list.
    function setClaimConditions(ClaimCondition[] calldata conditions, bool reset) external onlyOwner {
        _phases.replace(conditions, reset);
        emit ClaimConditionsUpdated(conditions, reset);
    }

    /// @param index The phase's place in the list.
    function setClaimPace(uint256 index, uint32 perTransaction, uint40 waitSeconds) external onlyOwner {
        _phases.setPace(index, perTransaction, waitSeconds);
        emit ClaimPaceUpdated(index, perTransaction, waitSeconds);
    }

    function claimCondition() external view returns (uint256 currentStartId, uint256 count) {
        return (_phases.firstId, _phases.count);
    }

    function getClaimConditionById(uint256 conditionId) external view returns (ClaimCondition memory condition) {
        return _phases.conditionOf(conditionId);
    }

    function getClaimPace(uint256 conditionId) external view returns (ClaimPace memory) {
        return _phases.paceOf(conditionId);
    }

    /// @notice When the wallet's wait ends, or zero if it has none.
    function nextClaimAt(uint256 conditionId, address claimer) external view returns (uint256) {
        return _phases.nextClaimAt(conditionId, claimer);
    }

    function getActiveClaimConditionId() public view returns (uint256) {
        return _phases.activeId();
    }

    function getSupplyClaimedByWallet(uint256 conditionId, address claimer) public view returns (uint256) {
        uint64 aux = _getAux(claimer);
        if (aux == 0 || aux >> COUNT_BITS == conditionId) return uint40(aux);
        return _earlierCounts[conditionId][claimer];
    }

    /// @notice Reverts unless the phase allows the claim. Tells whether the claimer's row of the allowlist applied.
    function verifyClaim(
        uint256 conditionId,
        address claimer,
        uint256 quantity,
        address currency,
        uint256 pricePerToken,
        AllowlistProof calldata allowlistProof
    ) public view returns (bool isOverride) {
        ClaimOrder memory order = ClaimOrder(claimer, quantity, currency, pricePerToken);
        return _phases.check(conditionId, order, allowlistProof, getSupplyClaimedByWallet(conditionId, claimer));
    }

    /// @dev Counts the caller's claim against the active phase, or reverts. Assumes that the drop has `quantity` left.
    function _recordClaim(
        uint256 quantity,
        address currency,
        uint256 pricePerToken,
        AllowlistProof calldata allowlistProof
    ) internal returns (uint256 id) {
        id = getActiveClaimConditionId();
        verifyClaim(id, msg.sender, quantity, currency, pricePerToken, allowlistProof);
        _phases.record(id, msg.sender, quantity);

        uint256 count = getSupplyClaimedByWallet(id, msg.sender) + quantity;
        uint64 aux = _getAux(msg.sender);
        if (aux != 0 && aux >> COUNT_BITS != id) _earlierCounts[aux >> COUNT_BITS][msg.sender] = uint40(aux);
        _setAux(msg.sender, uint64((id << COUNT_BITS) | count));
    }
}
