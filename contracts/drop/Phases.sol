// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {MerkleProofLib} from "solady/src/utils/MerkleProofLib.sol";
import {AllowlistProof, ClaimCondition, ClaimOrder, ClaimPace} from "./ClaimTypes.sol";

/// @dev A free public claim reads only the first two slots: the flags say whether the others hold anything.
struct Phase {
    uint48 start;
    uint64 maxSupply;
    uint64 claimed;
    uint64 perWallet;
    bool hasPrice;
    bool hasAllowlist;
    address currency;
    uint32 perTransaction;
    uint40 waitSeconds;
    uint256 price;
    bytes32 merkleRoot;
    string metadata;
    mapping(address wallet => uint256) lastClaimAt;
}

/// @notice The claim phases of one collection or edition, with ids from `firstId` on.
/// @dev Counts belong to an id, so a reset only moves on to ids that were never used.
struct Phases {
    uint24 firstId;
    uint24 count;
    uint24 unusedId;
    mapping(uint256 id => Phase) byId;
}

using PhasesLib for Phases global;

/// @dev Whoever uses it keeps each wallet's count, where that is cheapest for its kind of token.
library PhasesLib {
    uint64 private constant UNLIMITED = type(uint64).max;

    error DropNoActiveCondition();
    error DropExceedMaxSupply();
    error DropClaimNotStarted(uint256 expected, uint256 actual);
    error DropClaimExceedLimit(uint256 expected, uint256 actual);
    error DropClaimExceedMaxSupply(uint256 expected, uint256 actual);
    error DropClaimInvalidTokenPrice(
        address expectedCurrency,
        uint256 expectedPricePerToken,
        address actualCurrency,
        uint256 actualPricePerToken
    );
    error DropClaimExceedTransactionLimit(uint256 limit, uint256 quantity);
    error DropClaimTooSoon(uint256 nextClaimAt);
    error DropPhaseStartInvalid(uint256 index);
    error DropPhaseUnknown(uint256 index);

    /// @dev Without a reset, each phase takes over the counts and the pace of the one that had its place in the list.
    /// A place that is removed forgets its total and its pace, though not each wallet's count.
    function replace(Phases storage self, ClaimCondition[] calldata conditions, bool reset) internal {
        uint24 firstId = reset ? self.unusedId : self.firstId;
        // No transaction can carry 2^24 phases.
        uint24 count = uint24(conditions.length);
        for (uint256 i = count; !reset && i < self.count; ++i) {
            Phase storage removed = self.byId[firstId + i];
            (removed.claimed, removed.perTransaction, removed.waitSeconds) = (0, 0, 0);
        }
        (self.firstId, self.count) = (firstId, count);
        if (firstId + count > self.unusedId) self.unusedId = firstId + count;

        uint256 earliest = 0;
        for (uint256 i = 0; i < count; ++i) {
            uint256 start = conditions[i].startTimestamp;
            if (start < earliest || start > type(uint48).max) revert DropPhaseStartInvalid(i);
            earliest = start + 1;
            _store(self.byId[firstId + i], conditions[i]);
        }
    }

    function setPace(Phases storage self, uint256 index, uint32 perTransaction, uint40 waitSeconds) internal {
        if (index >= self.count) revert DropPhaseUnknown(index);
        Phase storage phase = self.byId[self.firstId + index];
        (phase.perTransaction, phase.waitSeconds) = (perTransaction, waitSeconds);
    }

    /// @dev Assumes that `check` has passed, which keeps the count within 64 bits.
    function record(Phases storage self, uint256 id, address claimer, uint256 quantity) internal {
        Phase storage phase = self.byId[id];
        phase.claimed += uint64(quantity);
        if (phase.waitSeconds != 0) phase.lastClaimAt[claimer] = block.timestamp;
    }

    function activeId(Phases storage self) internal view returns (uint256 id) {
        uint256 firstId = self.firstId;
        for (id = firstId + self.count; id > firstId; ) {
            if (self.byId[--id].start <= block.timestamp) return id;
        }
        revert DropNoActiveCondition();
    }

    /// @dev Reverts unless the phase allows the order. Tells whether the claimer's row of the allowlist applied.
    function check(
        Phases storage self,
        uint256 id,
        ClaimOrder memory order,
        AllowlistProof calldata row,
        uint256 claimedByWallet
    ) internal view returns (bool isListed) {
        Phase storage phase = self.byId[id];
        isListed = phase.hasAllowlist && _isListed(phase.merkleRoot, order.claimer, row);
        _checkPrice(phase, order, row, isListed);

        uint256 limit = isListed && row.quantityLimitPerWallet != 0 ? row.quantityLimitPerWallet : phase.perWallet;
        uint256 quantity = order.quantity;
        uint256 total = claimedByWallet + quantity;
        if (quantity == 0 || total > limit) revert DropClaimExceedLimit(limit, total);
        total = phase.claimed + quantity;
        if (total > phase.maxSupply) revert DropClaimExceedMaxSupply(phase.maxSupply, total);
        if (phase.start > block.timestamp) revert DropClaimNotStarted(phase.start, block.timestamp);

        limit = phase.perTransaction;
        if (limit != 0 && quantity > limit) revert DropClaimExceedTransactionLimit(limit, quantity);
        uint256 time = nextClaimAt(self, id, order.claimer);
        if (time > block.timestamp) revert DropClaimTooSoon(time);
    }

    /// @dev Zero where the wallet has nothing to wait for.
    function nextClaimAt(Phases storage self, uint256 id, address wallet) internal view returns (uint256) {
        Phase storage phase = self.byId[id];
        uint256 last = phase.waitSeconds == 0 ? 0 : phase.lastClaimAt[wallet];
        return last == 0 ? 0 : last + phase.waitSeconds;
    }

    function paceOf(Phases storage self, uint256 id) internal view returns (ClaimPace memory) {
        return ClaimPace(self.byId[id].perTransaction, self.byId[id].waitSeconds);
    }

    /// @dev Empty for an id that is not in the list.
    function conditionOf(Phases storage self, uint256 id) internal view returns (ClaimCondition memory condition) {
        if (id < self.firstId || id >= self.firstId + self.count) return condition;
        Phase storage phase = self.byId[id];
        condition.startTimestamp = phase.start;
        condition.maxClaimableSupply = _widen(phase.maxSupply);
        condition.supplyClaimed = phase.claimed;
        condition.quantityLimitPerWallet = _widen(phase.perWallet);
        condition.merkleRoot = phase.merkleRoot;
        condition.pricePerToken = phase.price;
        condition.currency = phase.currency;
        condition.metadata = phase.metadata;
    }

    function _store(Phase storage phase, ClaimCondition calldata condition) private {
        if (phase.claimed > condition.maxClaimableSupply) revert DropExceedMaxSupply();
        phase.start = uint48(condition.startTimestamp);
        phase.maxSupply = _narrow(condition.maxClaimableSupply);
        phase.perWallet = _narrow(condition.quantityLimitPerWallet);
        phase.hasPrice = condition.pricePerToken != 0;
        phase.hasAllowlist = condition.merkleRoot != 0;
        phase.currency = condition.currency;
        phase.price = condition.pricePerToken;
        phase.merkleRoot = condition.merkleRoot;
        phase.metadata = condition.metadata;
    }

    /// @dev The caller names the price, so that a phase which changes under a pending claim cannot take more.
    function _checkPrice(
        Phase storage phase,
        ClaimOrder memory order,
        AllowlistProof calldata row,
        bool isListed
    ) private view {
        address currency = phase.currency;
        uint256 price;
        if (isListed && row.pricePerToken != type(uint256).max) {
            price = row.pricePerToken;
            if (row.currency != address(0)) currency = row.currency;
        } else if (phase.hasPrice) {
            price = phase.price;
        }
        if (order.currency != currency || order.pricePerToken != price) {
            revert DropClaimInvalidTokenPrice(order.currency, order.pricePerToken, currency, price);
        }
    }

    function _isListed(bytes32 root, address claimer, AllowlistProof calldata row) private pure returns (bool) {
        bytes32 leaf = keccak256(
            abi.encodePacked(claimer, row.quantityLimitPerWallet, row.pricePerToken, row.currency)
        );
        return MerkleProofLib.verifyCalldata(row.proof, root, leaf);
    }

    function _narrow(uint256 limit) private pure returns (uint64) {
        return limit < UNLIMITED ? uint64(limit) : UNLIMITED;
    }

    function _widen(uint64 limit) private pure returns (uint256) {
        return limit == UNLIMITED ? type(uint256).max : limit;
    }
}
