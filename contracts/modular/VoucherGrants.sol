// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {SlotDerivation} from "@openzeppelin/contracts/utils/SlotDerivation.sol";
import {StorageSlot} from "@openzeppelin/contracts/utils/StorageSlot.sol";

/// @notice A core's way to the signers' grants that the voucher module keeps in its storage.
/// @dev It writes the slot and calls no module: grants outlast an uninstall, and no module may block a change of owner.
library VoucherGrants {
    /// @dev `Roster._rights` in `VoucherModule`: six slots into erc7201:countersign.VoucherModule.
    bytes32 private constant GRANTS = 0x7cb2c320e258a3397e98d0f7b27160763d41504245cac914d1d16f7afae0c506;

    /// @dev The module's own event, so that whoever follows the signers sees this revocation too.
    event SignerSet(address indexed signer, uint256 budget, uint256 expiry);

    function revoke(address signer) internal {
        StorageSlot.Uint256Slot storage grant = StorageSlot.getUint256Slot(
            SlotDerivation.deriveMapping(GRANTS, signer)
        );
        if (grant.value == 0) return;
        grant.value = 0;
        emit SignerSet(signer, 0, 0);
    }
}
