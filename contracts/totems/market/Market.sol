// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IMarket} from "../IMarket.sol";
import {Blobs} from "../shared/Blobs.sol";
import {Fees} from "../shared/Fees.sol";
import {Pages} from "../shared/Pages.sol";
import {TotemMod} from "../TotemMod.sol";
import {Hook, Mod, ModDetails, ModRequiredAction, ModTerms} from "../Types.sol";

/// @notice Where sellers list mods. It has no owner and holds no funds, and a listing is never removed.
contract Market is IMarket, Fees {
    /// @dev `terms.seller` is zero exactly for a mod that was never published. `details` and `actions` are blobs.
    struct Listing {
        ModTerms terms;
        Hook[] hooks;
        address details;
        uint64 publishedAt;
        address actions;
        uint64 updatedAt;
    }

    address[] public modList;
    mapping(address mod => Listing) private _listings;

    constructor(uint256 minBaseFee_, uint256 burnedFee_) Fees(minBaseFee_, burnedFee_) {}

    function publish(
        address mod,
        Hook[] memory hooks,
        uint256 price,
        ModDetails memory details,
        ModRequiredAction[] calldata requiredActions,
        address payable referrer
    ) external payable {
        Listing storage listing = _listings[mod];
        if (listing.terms.seller != address(0)) revert ModAlreadyPublished(mod);
        _checkSeller(mod);
        listing.terms.seller = msg.sender;
        listing.terms.hookBits = _bitsOf(hooks);
        listing.hooks = hooks;
        listing.publishedAt = uint64(block.timestamp);
        _describe(listing, price, details);
        _require(listing, requiredActions);
        modList.push(mod);
        emit ModPublished(mod);
        _collectFee(referrer, 0);
    }

    function update(address mod, uint256 newPrice, ModDetails memory details) external {
        _describe(_edit(mod), newPrice, details);
    }

    function updateRequiredActions(address mod, ModRequiredAction[] calldata requiredActions) external {
        _require(_edit(mod), requiredActions);
    }

    function getMods(address[] calldata contracts) external view returns (Mod[] memory mods) {
        uint256 count;
        for (uint256 i = 0; i < contracts.length; ++i) if (_isPublished(contracts[i])) ++count;
        mods = new Mod[](count);
        for (uint256 i = contracts.length; count != 0; --i) {
            if (_isPublished(contracts[i - 1])) mods[--count] = getMod(contracts[i - 1]);
        }
    }

    function listMods(
        uint32 perPage,
        uint256 cursor
    ) external view returns (Mod[] memory mods_, uint256 nextCursor, bool hasMore) {
        (cursor, nextCursor) = Pages.bounds(modList.length, perPage, cursor);
        mods_ = new Mod[](nextCursor - cursor);
        for (uint256 i = 0; i < mods_.length; ++i) mods_[i] = getMod(modList[cursor + i]);
        hasMore = nextCursor < modList.length;
    }

    function getModFee(address mod) external view returns (uint256) {
        return _find(mod).terms.price;
    }

    function getModsFee(address[] calldata contracts) external view returns (uint256 total) {
        for (uint256 i = 0; i < contracts.length; ++i) total += _find(contracts[i]).terms.price;
    }

    /// @dev The blob is already the encoded reply. Decoding it would need the IR pipeline, which is slow to compile.
    function getModRequiredActions(address mod) external view returns (ModRequiredAction[] memory) {
        bytes memory reply = Blobs.read(_find(mod).actions);
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            return(add(reply, 32), mload(reply))
        }
    }

    function getSupportedHooks(address mod) external view returns (Hook[] memory) {
        return _find(mod).hooks;
    }

    function isUnlimitedMinter(address mod) external view returns (bool) {
        return _listings[mod].terms.needsUnlimited;
    }

    function termsOf(address mod) external view returns (ModTerms memory) {
        return _find(mod).terms;
    }

    function getMod(address mod) public view returns (Mod memory found) {
        Listing storage listing = _find(mod);
        found.mod = mod;
        found.seller = listing.terms.seller;
        found.publishedAt = listing.publishedAt;
        found.updatedAt = listing.updatedAt;
        found.price = listing.terms.price;
        found.hooks = listing.hooks;
        found.details = abi.decode(Blobs.read(listing.details), (ModDetails));
    }

    function _edit(address mod) private returns (Listing storage listing) {
        listing = _find(mod);
        if (msg.sender != listing.terms.seller) revert Unauthorized();
        emit ModUpdated(mod);
    }

    function _describe(Listing storage listing, uint256 price, ModDetails memory details) private {
        _checkDetails(details);
        listing.terms.isMinter = details.isMinter;
        listing.terms.needsUnlimited = details.needsUnlimited;
        listing.terms.price = price;
        listing.details = Blobs.write(abi.encode(details));
        listing.updatedAt = uint64(block.timestamp);
    }

    function _require(Listing storage listing, ModRequiredAction[] calldata actions) private {
        listing.actions = Blobs.write(abi.encode(actions));
        listing.updatedAt = uint64(block.timestamp);
    }

    function _checkSeller(address mod) private view {
        (bool answered, bytes memory answer) = mod.staticcall(abi.encodeCall(TotemMod.getSeller, ()));
        if (mod.code.length == 0 || !answered || answer.length < 32) revert InvalidContractAddress();
        if (abi.decode(answer, (uint256)) != uint160(msg.sender)) revert Unauthorized();
    }

    function _find(address mod) private view returns (Listing storage) {
        if (!_isPublished(mod)) revert ModNotFound(mod);
        return _listings[mod];
    }

    function _isPublished(address mod) private view returns (bool) {
        return _listings[mod].terms.seller != address(0);
    }

    function _bitsOf(Hook[] memory hooks) private pure returns (uint8 bits) {
        if (hooks.length == 0) revert NoHooksSpecified();
        for (uint256 i = 0; i < hooks.length; ++i) {
            uint8 bit = uint8(1) << uint8(hooks[i]);
            if (bits & bit != 0) revert DuplicateHook(hooks[i]);
            bits |= bit;
        }
    }

    function _checkDetails(ModDetails memory details) private pure {
        uint256 length = bytes(details.name).length;
        if (length == 0) revert EmptyModName();
        if (length < 3) revert ModNameTooShort(length);
        if (length > 100) revert ModNameTooLong(length);
        length = bytes(details.summary).length;
        if (length == 0) revert EmptyModSummary();
        if (length < 10) revert ModSummaryTooShort(length);
        if (length > 150) revert ModSummaryTooLong(length);
        if (bytes(details.image).length == 0) revert EmptyModImage();
    }
}
