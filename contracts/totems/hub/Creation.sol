// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IModCreated, IModTransferOwnership} from "../Hooks.sol";
import {IRelay} from "../relay/IRelay.sol";
import {Blobs} from "../shared/Blobs.sol";
import {Hook, MintAllocation, ModTerms, TotemDetails, TotemMods} from "../Types.sol";
import {Book, Charter, Grant} from "./Books.sol";
import {Ledger} from "./Ledger.sol";
import {Licences} from "./Licences.sol";

/// @notice Makes totems, and passes them from one creator to the next.
abstract contract Creation is Ledger, Licences {
    bytes32[] public totemList;

    function create(
        TotemDetails calldata details,
        MintAllocation[] memory allocations,
        TotemMods memory mods,
        address payable referrer
    ) external payable {
        (Book storage book, string memory upper) = _open(details.ticker);
        if (book.creator != address(0)) revert TotemAlreadyExists(upper);
        _record(book, upper, Charter(details, allocations, mods));
        emit TotemCreated(upper, msg.sender);
        _grantMinters(book, allocations);
        _allocate(book, upper, allocations);

        // Foreign code runs from here on, and finds the totem complete but not active.
        _buyLicences(book, allocations, mods, referrer);
        book.transferHooks = _install(book, Hook.Transfer, mods.transfer);
        book.mintHooks = _install(book, Hook.Mint, mods.mint);
        book.burnHooks = _install(book, Hook.Burn, mods.burn);
        for (uint256 i = 0; i < mods.created.length; ++i) IModCreated(mods.created[i]).onCreated(upper, msg.sender);
        book.isActive = true;
    }

    function transferOwnership(string calldata ticker, address payable newOwner) external {
        (Book storage book, string memory upper) = _openAsCreator(ticker, msg.sender);
        if (newOwner == address(0)) revert InvalidNewOwner(newOwner);
        // Our own code, which runs nothing foreign. Without a relay, nobody can have been given a grant.
        if (book.hasRelay) IRelay(book.relay).revokeCreatorGrant(msg.sender);
        book.creator = newOwner;
        book.updatedAt = uint48(block.timestamp);
        emit TotemOwnershipTransferred(upper, msg.sender, newOwner);

        address[] memory hooks = _charterOf(book).mods.transferOwnership;
        for (uint256 i = 0; i < hooks.length; ++i) {
            IModTransferOwnership(hooks[i]).onTransferOwnership(upper, msg.sender, newOwner);
        }
    }

    function _record(Book storage book, string memory upper, Charter memory charter) private {
        _checkDetails(charter.details);
        charter.details.ticker = upper;
        book.charter = Blobs.write(abi.encode(charter));
        book.creator = msg.sender;
        book.createdAt = uint48(block.timestamp);
        book.updatedAt = uint48(block.timestamp);
        totemList.push(keccak256(bytes(upper)));
    }

    function _grantMinters(Book storage book, MintAllocation[] memory allocations) private {
        for (uint256 i = 0; i < allocations.length; ++i) {
            address recipient = allocations[i].recipient;
            if (recipient == address(0)) revert InvalidAllocation("The recipient is zero");
            if (!allocations[i].isMinter) {
                if (allocations[i].amount == 0) revert InvalidAllocation("The amount is zero");
                continue;
            }
            ModTerms memory terms = _termsOf(recipient);
            if (!terms.isMinter) revert ModNotMinter(recipient);
            Grant storage grant = book.grants[recipient];
            grant.isMinter = true;
            if (allocations[i].amount != 0) continue;
            if (!terms.needsUnlimited) revert ModMustSupportUnlimitedMinting(recipient);
            grant.isUnlimited = true;
            book.hasUnlimitedMinter = true;
        }
    }

    function _allocate(Book storage book, string memory upper, MintAllocation[] memory allocations) private {
        for (uint256 i = 0; i < allocations.length; ++i) {
            (address recipient, uint256 amount) = (allocations[i].recipient, allocations[i].amount);
            if (amount == 0) continue;
            if (book.grants[recipient].isUnlimited) revert InvalidAllocation("An unlimited minter has no stock");
            book.supply += amount;
            _credit(book, recipient, amount);
            emit TotemTransferred(upper, address(0), recipient, amount);
        }
        if (book.supply == 0 && !book.hasUnlimitedMinter) revert ZeroSupply();
    }

    /// @dev Assumes that `_buyLicences` has held the list to its limit, which fits the count.
    function _install(Book storage book, Hook hook, address[] memory mods) private returns (uint8) {
        for (uint256 i = 0; i < mods.length; ++i) book.hooks[hook][i] = mods[i];
        return uint8(mods.length);
    }

    function _checkDetails(TotemDetails memory details) private pure {
        uint256 length = bytes(details.name).length;
        if (length < 3) revert NameTooShort(length);
        if (length > 32) revert NameTooLong(length);
        length = bytes(details.description).length;
        if (length > 500) revert DescriptionTooLong(length);
        if (bytes(details.image).length == 0) revert EmptyImage();
        if (details.seed == 0) revert InvalidSeed();
    }
}
